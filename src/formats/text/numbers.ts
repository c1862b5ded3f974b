/** Parses the number formats that a cell may have. */

import { decodeLatin1 } from "../../core/values/utf8.ts";

export type Notation = "point" | "comma";

const PATTERNS: Readonly<Record<Notation, RegExp>> = {
  point: /^([-+−]?)(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|(?:[, '’\u00a0\u202f]\d{3})+))(?:\.(\d*))?([eE][-+]?\d+)?$/,
  comma: /^([-+−]?)(\d*|[1-9]\d{0,2}(?:[. '’\u00a0\u202f]\d{3})+)(?:,(\d*))?([eE][-+]?\d+)?$/,
};

/** Normalises a number to JavaScript's syntax, with no grouping and no plus sign. Leading zeros are kept. */
export function plainNumber(text: string, notation: Notation): string | undefined {
  const [, sign, whole, fraction, exponent = ""] = PATTERNS[notation].exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const minus = sign === "" || sign === "+" ? "" : "-";
  return `${minus}${whole.replace(/\D/g, "") || "0"}${fraction === undefined ? "" : `.${fraction}`}${exponent}`;
}

/** Parses the common spellings of NaN and the infinities. */
export function nonFinite(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return undefined;
}

export const EXACT_DIGITS = 15;
/** Programs print a double with up to this many digits. */
const PRINTED_DIGITS = 17;
/** Below this magnitude, the 16th and 17th digits lie far past the cents, so they count as rounding noise. */
const NOISY_BELOW = 1e12;

/** Whether a double preserves a normalised number. A number with an exponent is assumed to have been a double. */
export function fitsDouble(plain: string): boolean {
  if (plain.length <= EXACT_DIGITS || /e/i.test(plain)) return true;
  const value = Math.abs(Number(plain));
  if (!plain.includes(".")) return value < 2 ** 63 && BigInt(Number(plain)) === BigInt(plain);
  const digits = significantDigits(plain);
  if (digits.length <= (value < NOISY_BELOW ? PRINTED_DIGITS : EXACT_DIGITS)) return true;
  const printed = [value.toExponential(), value.toExponential(Math.min(digits.length - 1, 100))];
  return printed.some((text) => significantDigits(text.split("e")[0]) === digits);
}

function significantDigits(plain: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(plain.replace(".", ""))?.[0] ?? "";
}

/** Passed to `scanNumber` for the decimal mark, to read whole numbers only. */
export const NO_MARK = -1;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/**
 * Reads a plain number such as `-12.5` directly from bytes, and returns NaN for any other format. The digits and the
 * power of ten are both exact, so their quotient is correctly rounded.
 */
export function scanNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt < 0) markAt = at;
    else return NaN;
  }
  const whole = (markAt < 0 ? end : markAt) - first;
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (whole <= 0 || (whole > 1 && bytes[first] === ZERO) || (negative && digits === 0)) return NaN;
  if (whole + decimals > EXACT_DIGITS) {
    const isPrinted = mark === POINT && digits < 10 ** PRINTED_DIGITS && 10 ** whole <= NOISY_BELOW;
    return isPrinted ? Number(decodeLatin1(bytes, start, end)) : NaN;
  }
  const value = decimals === 0 ? digits : digits / POWERS_OF_TEN[decimals];
  return negative ? -value : value;
}
