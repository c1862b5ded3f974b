/** Queries for three kinds of file: real flights, TPC-H's `lineitem`, and a generated web log. */

import type { Query } from "../suite.ts";

/** DuckDB's SQL for two million requests in order of time. A few paths are popular, and most URLs are rare. */
export const WEB_LOG = `
  SELECT TIMESTAMP '2025-01-01' + to_microseconds(i * 15000000 + (hash(i) % 1000000)::bigint) AS ts,
    (hash(hash(i, 1) % 300000) >> 1)::bigint AS user_id,
    'https://example.com/' || ['news', 'shop/products', 'search', 'account/settings'][(hash(i, 2) % 4)::int + 1]
      || '/' || md5(floor(pow(1e6, (hash(i, 3) % 1000000) / 1e6))::varchar) || '?source=newsletter' AS url,
    [200, 200, 200, 200, 304, 404, 500][(hash(i, 4) % 7)::int + 1] AS status,
    CASE WHEN hash(i, 5) % 10 > 0 THEN (hash(i, 6) % 500000)::int END AS bytes,
    CASE WHEN hash(i, 7) % 5 > 0 THEN 'country ' || hash(i, 8) % 60 END AS country
  FROM range(2000000) t(i)`;

const query = (name: string, keys: number, sql: string): Query => ({ name, keys, sql });

export const FILE_QUERIES = {
  flights: [
    query("flights_by_airport", 1, "SELECT origin, count(*) AS n, avg(delay) AS mean FROM x GROUP BY origin"),
    query("flights_routes", 2, "SELECT origin, destination, sum(distance) AS d FROM x WHERE delay > 15 GROUP BY 1, 2"),
    query("flights_by_month", 1, "SELECT month(date) AS m, max(delay) AS worst FROM x GROUP BY 1"),
  ],
  lineitem: [
    query(
      "lineitem_by_mode",
      1,
      "SELECT l_shipmode, sum(l_extendedprice * (1 - l_discount)) AS r FROM x WHERE l_shipdate >= DATE '1995-01-01' GROUP BY 1",
    ),
    query("lineitem_like", 0, "SELECT count(*) AS n FROM x WHERE l_comment LIKE '%special%'"),
    query("lineitem_parts", 0, "SELECT count(DISTINCT l_partkey) AS n FROM x"),
  ],
  weblog: [
    query("log_by_country", 2, "SELECT country, status, count(*) AS n, avg(bytes) AS mean FROM x GROUP BY 1, 2"),
    query("log_like", 0, "SELECT count(*) AS n FROM x WHERE url LIKE '%search%'"),
    query("log_top_urls", 1, "SELECT url, count(*) AS n FROM x GROUP BY url ORDER BY n DESC, url LIMIT 10"),
    query("log_users", 0, "SELECT count(DISTINCT user_id) AS n FROM x"),
    query(
      "log_one_day",
      0,
      "SELECT count(*) AS n, sum(bytes) AS b FROM x WHERE ts >= '2025-03-01' AND ts < '2025-03-02'",
    ),
  ],
} satisfies Record<string, readonly Query[]>;
