/** Counting and reading bits. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";

/** Counts the set bits of a 32-bit word. */
export function popcount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Counts the set bits of a safe integer, taken as 64 bits in two's complement. */
export const countOnesNarrow = (value: number): number =>
  popcount(value | 0) + popcount(Math.floor(value / 2 ** 32) | 0);

export const countOnes = (value: bigint): number =>
  popcount(Number(BigInt.asIntN(32, value))) + popcount(Number(value >> 32n));

export function noSuchBit(bits: number, _: Value, position: Value): never {
  throw new SinterError("INVALID_PARAMETER_VALUE", `A value of ${bits} bits has no bit ${position}.`, {
    hint: `Give a position from 0 to ${bits - 1}.`,
  });
}
