/** Hashes values to 32-bit words. Values that are one group get one word, however they are stored. */

import type { Value } from "../core/types/types.ts";

/** Folds one word of a key into its hash. */
export function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
}

/** Equal keys must have equal bits: -0 joins 0, and the many NaNs become one. */
export const canonicalDouble = (value: number): number => (Number.isNaN(value) ? NaN : value + 0);

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

export function wordOfDouble(value: number, seed = 0): number {
  if (Number.isNaN(value)) return 1;
  double[0] = value + 0;
  return mixWord(mixWord(seed, halves[0]), halves[1]);
}

export function wordOfString(text: string, seed = 0): number {
  let word = seed;
  for (let i = 0; i < text.length; i++) word = mixWord(word, text.charCodeAt(i));
  return word;
}

/** The word of a value of a type that can be a key. That of an integer is its low 32 bits, and that of null is 0. */
export function wordOf(value: Value, floating: boolean): number {
  if (typeof value === "string") return wordOfString(value);
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value));
  return floating && value !== null ? wordOfDouble(value as number) : Number(value) | 0;
}

/** 2^32 over the golden ratio, whose multiples spread consecutive words evenly. */
export const SPREAD = 0x9e3779b1 | 0;

/** A number from 0 up to but not including `partitions`, of which there may be 2^15. */
export const partitionOf = (word: number, partitions: number): number =>
  ((Math.imul(word, SPREAD) >>> 16) * partitions) >>> 16;
