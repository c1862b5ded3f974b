import type { Query, Suite } from "../suite.ts";
import { shapesData } from "./shapes-data.ts";

const grouping = (key: string, values = "sum(d) AS s, count(*) AS n"): string =>
  `SELECT ${key} AS k, ${values} FROM x GROUP BY ${key}`;
const by = (name: string, key: string, values?: string): Query => ({ name, sql: grouping(key, values), keys: 1 });
const where = (name: string, condition: string): Query => ({
  name,
  sql: `SELECT k100, sum(d) AS s, count(*) AS n FROM x WHERE ${condition} GROUP BY k100`,
  keys: 1,
});

const CALLS = ["sum", "avg", "min", "max"];
const hundred = Array.from({ length: 100 }, (_, n) => {
  const step = Math.floor(n / CALLS.length) + 2;
  return `${CALLS[n % CALLS.length]}(${[`d * ${step} + e`, `i * ${step} + k2`, `d + e / ${step}`][step % 3]}) AS a${n}`;
});

/** No two have the same key, call and argument. */
const fifty = Array.from({ length: 50 }, (_, n) => {
  const argument = ["d", "i", "d * e", "i + k2", "abs(d - e)"][n % 5];
  return grouping(["k2", "k100", "k1k"][n % 3], `${CALLS[n % 4]}(${argument}) AS a`);
});

const INPUTS = 1000;

export const shapes: Suite = {
  name: "shapes",
  group: "varied",
  dataset: shapesData,
  queries: [
    by("groups_2", "k2"),
    by("groups_1k", "k1k"),
    by("groups_1m", "k1m"),
    by("groups_10m", "k10m"),
    by("sorted_keys", "sorted"),
    by("skewed_keys", "skewed"),
    by("colliding_keys", "colliding"),
    by("colliding_keys_64", "colliding64"),
    by("sparse_keys_64", "sparse64"),
    by("sparse_skewed_keys_64", "skewed64"),
    by("double_keys", "kdouble"),
    by("date_keys", "kdate"),
    by("computed_keys", "(k1m * 7 + i) % 1000"),
    by("plain_strings_1k", "plain1k"),
    by("plain_strings_100k", "plain100k"),
    by("null_keys", "knull"),
    by("null_values", "k1k", "sum(inull) AS s, avg(dnull) AS m, count(dnull) AS n"),
    where("keep_1", "e < 1"),
    where("keep_50", "e < 50"),
    where("keep_99", "e < 99"),
    where("string_predicate", "label LIKE '%granite%' OR label = 'iron amber 8'"),
    where("plain_string_predicate", "plain100k LIKE '%granite%'"),
    by("case", "k100", "sum(CASE WHEN i < 30 THEN d WHEN i < 70 THEN d * e ELSE 0 END) AS s"),
    { name: "distinct_few", sql: "SELECT count(DISTINCT k1k) AS n FROM x", keys: 0 },
    { name: "distinct_many", sql: "SELECT count(DISTINCT k1m) AS n FROM x", keys: 0 },
    by("distinct_few_grouped", "k1k", "count(DISTINCT i) AS n"),
    by("distinct_many_grouped", "k100", "count(DISTINCT k1m) AS n"),
    { name: "median", sql: "SELECT median(d) AS m FROM x", keys: 0 },
    by("median_grouped", "k1k", "median(d) AS m"),
    { name: "top_random", sql: "SELECT id, d FROM x ORDER BY d DESC, id LIMIT 100", keys: 1 },
    { name: "top_adverse", sql: "SELECT id, rising FROM x ORDER BY rising DESC LIMIT 100", keys: 1 },
    { name: "having", sql: `${grouping("k1m")} HAVING count(*) > 18`, keys: 1 },
    { name: "projection", sql: "SELECT id, d * e + 1 AS y, i + k1k AS z FROM x", keys: 1 },
    { name: "projection_filtered", sql: "SELECT id, d * e + 1 AS y FROM x WHERE i < 10", keys: 1 },
    by("aggregates_100", "k100", hundred.join(", ")),
    // DuckDB cannot aggregate as batches come, so it appends the same batches to a table and then queries that.
    { ...by("batches_1k", "k1k"), batchRows: 1000 },
    {
      // The rows are cut into tables beforehand. DuckDB has a prepared statement for each.
      ...by("many_inputs", "k100"),
      jobs: (rows) =>
        Array.from({ length: Math.min(INPUTS, rows) }, (_, n) => {
          const size = Math.max(1, Math.floor(rows / INPUTS));
          return { sql: grouping("k100"), from: n * size, to: (n + 1) * size };
        }),
    },
    {
      // Each runs in turn on the first tenth of the rows.
      ...by("kernels_50", "k1k", "sum(d + e + i + k2 + k100) AS a"),
      jobs: (rows) => fifty.map((sql) => ({ sql, from: 0, to: Math.ceil(rows / 10) })),
    },
  ],
};
