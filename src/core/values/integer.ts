/** Integers from text and from doubles. */

import { trimControls } from "./text.ts";

/** The sign and whole digits of a numeral. Unless it is `strict`, a fraction may follow, and is cut off. */
function wholePart(text: string, strict: boolean): string | null {
  const match = (strict ? /^([+-]?)(\d+)$/ : /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/).exec(trimControls(text));
  return match && match[1] + (match[2] || "0");
}

/** An integer of at most 32 `bits`, or null if the text is not one. */
export function parseInteger(text: string, bits: number, strict: boolean): number | null {
  const value = Number(wholePart(text, strict) ?? NaN);
  const limit = 2 ** (bits - 1);
  return value >= -limit && value < limit ? value | 0 : null;
}

export function parseBigint(text: string, strict: boolean): bigint | null {
  const whole = wholePart(text, strict);
  // Reading millions of digits as a bigint would take minutes.
  if (whole === null || (whole.length > 20 && Math.abs(Number(whole)) > 2 ** 63)) return null;
  const value = BigInt(whole);
  return BigInt.asIntN(64, value) === value ? value : null;
}

/** Java's `(long) value`, which truncates, saturates at the ends of the range, and converts NaN to zero. */
export function doubleToBigint(value: number): bigint {
  // V8 converts a 32-bit integer to a bigint much faster than it converts a double.
  if (Math.abs(value) < 2 ** 31) return BigInt(value | 0);
  if (value >= 2 ** 63) return 0x7fffffffffffffffn;
  if (value <= -(2 ** 63)) return -0x8000000000000000n;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(value));
}
