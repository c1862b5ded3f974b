/** The group-by data of the H2O db-benchmark at K = 100, with two more columns for products. */

import type { Dataset, DictionaryColumn } from "../suite.ts";
import { columnGenerators, lazyColumns } from "./generate.ts";

export const K = 100;

export type H2oColumns = Record<"id1" | "id2" | "id3", DictionaryColumn> &
  Record<"id4" | "id5" | "id6" | "v1" | "v2" | "sign", Int32Array> &
  Record<"v3" | "g", Float64Array>;

/** `groups` is how many values `id3` and `id6` take. */
export function h2oData(rows: number, groups = Math.ceil(rows / K)): Dataset {
  const { ints, doubles, strings } = columnGenerators(rows);
  const id = (digits: number) => (i: number) => `id${String(i + 1).padStart(digits, "0")}`;
  const columns = lazyColumns<H2oColumns>({
    id1: (random) => strings(random, K, id(3)),
    id2: (random) => strings(random, K, id(3)),
    id3: (random) => strings(random, groups, id(10)),
    id4: (random) => ints(() => 1 + random() * K),
    id5: (random) => ints(() => 1 + random() * K),
    id6: (random) => ints(() => 1 + random() * groups),
    v1: (random) => ints(() => 1 + random() * 5),
    v2: (random) => ints(() => 1 + random() * 15),
    v3: (random) => doubles(() => Math.round(random() * 1e8) / 1e6),
    g: (random) => doubles(() => 0.99 + random() * 0.02),
    // The values are mostly 1 and -1, with about ten 3s in each of K groups, so that a product is exact even in a
    // double.
    sign: (random) => ints(() => (random() * Math.max(rows, 1e5) < 10 * K ? 3 : random() < 0.5 ? -1 : 1)),
  });
  return { rows, columns };
}
