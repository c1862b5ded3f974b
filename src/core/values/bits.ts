/** Counting and reading bits. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";

/** The ones in a 32-bit word, added up in ever wider fields. */
function onesIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The ones in the 64 bits of a safe integer. */
export const countOnesNarrow = (value: number): number => onesIn(value | 0) + onesIn(Math.floor(value / 2 ** 32) | 0);

export const countOnes = (value: bigint): number =>
  onesIn(Number(BigInt.asIntN(32, value))) + onesIn(Number(value >> 32n));

export function noSuchBit(bits: number, _: Value, position: Value): never {
  throw new SinterError("INVALID_PARAMETER_VALUE", `A value of ${bits} bits has no bit ${position}.`, {
    hint: `Give a position from 0 to ${bits - 1}.`,
  });
}
