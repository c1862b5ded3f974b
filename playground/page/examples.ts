/** Example queries over the sample table, by title. */
export const EXAMPLES: Readonly<Record<string, string>> = {
  Revenue: `SELECT region,
       round(sum(qty * price * (1 - discount))) AS revenue,
       round(avg(qty), 2) AS basket,
       count(*) AS orders
FROM sales
WHERE price > 20
GROUP BY region ORDER BY revenue DESC`,
  Quarters: `SELECT year(day) AS year, quarter(day) AS quarter,
       sum(qty) AS units,
       count(*) FILTER (WHERE discount > 0) AS discounted
FROM sales
GROUP BY ALL ORDER BY ALL`,
  Products: `SELECT item, product(1 - discount) AS stacked, count(*) AS offers
FROM sales
WHERE region = 'Oceania' AND qty > 10 AND month(day) = 1
GROUP BY item ORDER BY item`,
  Medians: `SELECT item, median(price) AS median, round(stddev(price), 2) AS spread
FROM sales
GROUP BY item ORDER BY median DESC`,
};

export const PREVIEW_QUERY = "SELECT *\nFROM t\nLIMIT 100";
