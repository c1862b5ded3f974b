/** Queries over typed arrays alone, for the measure of new kernels on new arrays. */

import type { DataColumn, Dataset, Query } from "../suite.ts";
import { columnGenerators, lazyColumns, type Random, randomIds, zipf } from "./generate.ts";

export function arraysData(rows: number): Dataset {
  const { ints, doubles, bigints } = columnGenerators(rows);
  const uniform = (count: number) => (random: Random) => ints(() => random() * count);
  const columns = lazyColumns<Record<string, DataColumn>>({
    k100: uniform(100),
    j100: uniform(100),
    k100k: uniform(100_000),
    k1m: uniform(1_000_000),
    sparse64(random) {
      const ids = randomIds(random, 100_000);
      return bigints(() => ids[Math.floor(random() * ids.length)]);
    },
    skewed64(random) {
      const ids = randomIds(random, 1_000_000);
      return bigints(() => ids[zipf(random, ids.length)]);
    },
    i: uniform(100),
    d: (random) => doubles(() => random() * 100),
    e: (random) => doubles(() => random() * 100),
    growth: (random) => doubles(() => 0.99 + random() * 0.02),
    big: (random) => bigints(() => BigInt(Math.floor(random() * 1e12))),
  });
  return { rows, columns };
}

const by = (name: string, keys: string[], values = "sum(d) AS s, count(*) AS n"): Query => ({
  name,
  sql: `SELECT ${keys.join(", ")}, ${values} FROM x GROUP BY ${keys.join(", ")}`,
  keys: keys.length,
});

export const ARRAY_QUERIES: readonly Query[] = [
  by("few_sum", ["k100"], "sum(i) AS s"),
  by("few_averages", ["k100"], "avg(i) AS a, avg(d) AS b, avg(e) AS c"),
  by("few_product", ["k100"], "product(growth) AS p"),
  by("many_100k", ["k100k"]),
  by("many_1m", ["k1m"]),
  by("two_keys", ["k100", "j100"]),
  by("sparse_64", ["sparse64"]),
  by("skewed_64", ["skewed64"]),
  by("bigint_values", ["k100"], "sum(big) AS s"),
  { name: "filter_only", sql: "SELECT sum(d * e) AS s FROM x WHERE i >= 20 AND i < 70 AND d > 25", keys: 0 },
];
