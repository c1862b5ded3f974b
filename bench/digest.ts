/** Shrinks an answer of millions of rows to one that is cheap to compare, whatever the order of its rows. */

import type { Answer } from "./suite.ts";

const WHOLE_ROWS = 120_000;
const BUCKETS = 2 ** 15;

/**
 * Returns a small answer unchanged. The rows of a large one are partitioned into buckets by a hash of their keys, and
 * each bucket becomes one row: its number, the exact sum of its hashes, and for each other column a sum weighted by the
 * hashes. Buckets are small, so that the tolerance does not hide one wrong value.
 */
export function digest(chunks: Iterable<Answer>, keys: number): { answer: Answer; keys: number } {
  const kept: Answer[] = [];
  const totals = new Float64Array(BUCKETS);
  let sums: Float64Array[] | undefined;
  let rows = 0;
  for (const chunk of chunks) {
    const hashes = new Uint32Array(chunk[0].length);
    rows += hashes.length;
    if (rows <= WHOLE_ROWS) kept.push(chunk);
    for (const column of chunk.slice(0, keys)) {
      for (let row = 0; row < hashes.length; row++) hashes[row] = hash(hashes[row], column[row]);
    }
    for (const code of hashes) totals[code % BUCKETS] += code + 1;
    sums ??= chunk.slice(keys).map(() => new Float64Array(BUCKETS));
    for (const [c, sum] of sums.entries()) {
      const column = chunk[keys + c];
      for (let row = 0; row < hashes.length; row++) {
        sum[hashes[row] % BUCKETS] += (1 + hashes[row] / 2 ** 32) * magnitude(column[row]);
      }
    }
  }
  if (rows > WHOLE_ROWS) return { answer: [[...totals.keys()], totals, ...(sums ?? [])], keys: 2 };
  return { answer: kept[0].map((_, c) => kept.flatMap((chunk) => Array.from(chunk[c]))), keys };
}

const magnitude = (value: unknown): number =>
  Number.isFinite(value) || typeof value === "bigint" ? Number(value) : hash(0, value) / 2 ** 32;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function mix(seed: number, word: number): number {
  const product = Math.imul(seed ^ word, 0x9e3779b1) + 1;
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (product >>> 13);
}

/**
 * The hash is the same for a number and a bigint of equal value, and for a string and an object that prints as that
 * string.
 */
function hash(seed: number, value: unknown): number {
  const number = typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof number === "number") {
    double[0] = number;
    return mix(mix(seed, words[0]), words[1]);
  }
  const text = String(value);
  let code = seed;
  for (let i = 0; i < text.length; i++) code = Math.imul(code ^ text.charCodeAt(i), 0x01000193);
  return mix(code, text.length);
}
