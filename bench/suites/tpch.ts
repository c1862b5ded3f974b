import type { Suite } from "../suite.ts";
import { lineitem } from "./tpch-data.ts";

/** DuckDB's mean is a double, so it is rounded to the decimal that Spark's is. */
const q1 = (mean: (column: string) => string): string => `
  SELECT l_returnflag, l_linestatus, sum(l_quantity) AS sum_qty, sum(l_extendedprice) AS sum_base_price,
    sum(l_extendedprice * (1 - l_discount)) AS sum_disc_price,
    sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)) AS sum_charge,
    ${mean("l_quantity")} AS avg_qty, ${mean("l_extendedprice")} AS avg_price, ${mean("l_discount")} AS avg_disc,
    count(*) AS count_order
  FROM x WHERE l_shipdate <= DATE '1998-12-01' - INTERVAL '90' DAY
  GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus`;

export const tpch: Suite = {
  name: "tpch",
  group: "standard",
  loops: new URL("./tpch-loops.js", import.meta.url),
  dataset: lineitem,
  fixedSize: true,
  queries: [
    {
      name: "tpch_q1",
      sql: q1((column) => `avg(${column})`),
      duckdb: q1((column) => `avg(${column})::decimal(19,6)`),
      polars: q1((column) => `round(avg(${column}), 6)`).replace(/DATE .* DAY/, "DATE '1998-09-02'"),
      loop: "q1",
      keys: 2,
      published: [
        "A F 37734107.00 56586554400.73 53758257134.87 55909065222.83 25.52 38273.13 0.05 1478493",
        "N F 991417.00 1487504710.38 1413082168.05 1469649223.19 25.52 38284.47 0.05 38854",
        "N O 74476040.00 111701729697.74 106118230307.61 110367043872.50 25.50 38249.12 0.05 2920374",
        "R F 37719753.00 56568041380.90 53741292684.60 55889619119.83 25.51 38250.85 0.05 1478870",
      ],
    },
    {
      name: "tpch_q6",
      sql: `
        SELECT sum(l_extendedprice * l_discount) AS revenue FROM x
        WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1994-01-01' + INTERVAL '1' YEAR
          AND l_discount BETWEEN 0.06 - 0.01 AND 0.06 + 0.01 AND l_quantity < 24`,
      polars: `
        SELECT sum(l_extendedprice * l_discount) AS revenue FROM x
        WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'
          AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
      loop: "q6",
      keys: 0,
      published: ["123141078.23"],
    },
  ],
};
