/** The group-by data of the H2O db-benchmark at K = 100, with two more columns for products. */

import type { Coded, Dataset } from "../suite.ts";

export const K = 100;

export type H2oColumns = Record<"id1" | "id2" | "id3", Coded> &
  Record<"id4" | "id5" | "id6" | "v1" | "v2" | "sign", Int32Array> &
  Record<"v3" | "g", Float64Array>;

/** `groups` is how many values `id3` and `id6` take. */
export function h2oData(rows: number, groups = Math.ceil(rows / K)): Dataset {
  const random = xorshift(108);
  const fill = <T extends Int32Array | Float64Array>(array: T, next: () => number): T => {
    for (let i = 0; i < rows; i++) array[i] = next();
    return array;
  };
  const ints = (from: number, count: number) => fill(new Int32Array(rows), () => from + Math.floor(random() * count));
  const strings = (count: number, digits: number): Coded => ({
    codes: ints(0, count),
    dictionary: Array.from({ length: count }, (_, i) => `id${String(i + 1).padStart(digits, "0")}`),
  });
  const columns: H2oColumns = {
    id1: strings(K, 3),
    id2: strings(K, 3),
    id3: strings(groups, 10),
    id4: ints(1, K),
    id5: ints(1, K),
    id6: ints(1, groups),
    v1: ints(1, 5),
    v2: ints(1, 15),
    v3: fill(new Float64Array(rows), () => Math.round(random() * 1e8) / 1e6),
    g: fill(new Float64Array(rows), () => 0.99 + random() * 0.02),
    // Mostly 1 and -1, with some ten 3s to each of K groups, so that a product stays exact in a double too.
    sign: fill(new Int32Array(rows), () => (random() * Math.max(rows, 1e5) < 10 * K ? 3 : random() < 0.5 ? -1 : 1)),
  };
  return { rows, columns };
}

function xorshift(seed: number): () => number {
  let [x, y, z, w] = [123456789, 362436069, 521288629, seed];
  return () => {
    const t = x ^ (x << 11);
    x = y;
    y = z;
    z = w;
    w ^= (w >>> 19) ^ t ^ (t >>> 8);
    return (w >>> 0) / 2 ** 32;
  };
}
