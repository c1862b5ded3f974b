/** Decimals, represented as unscaled integers. Ties are always rounded away from zero. */

import { type Translation, translateText } from "./editing.ts";
import { trimBlanks } from "./text.ts";

const powersOfTen: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  powersOfTen[exponent] ??= 10n ** BigInt(exponent);
  return powersOfTen[exponent];
}

export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const half = divisor / 2n;
  return (dividend < 0n === divisor < 0n ? dividend + half : dividend - half) / divisor;
}

/** `divideRounded` for safe integers. For those, truncating a double division gives the exact quotient. */
export function divideRoundedNarrow(dividend: number, divisor: number): number {
  const quotient = dividend / divisor;
  const whole = Math.trunc(quotient);
  return whole + (2 * Math.abs(dividend - whole * divisor) >= Math.abs(divisor) ? Math.sign(quotient) : 0);
}

/** Formats a decimal in plain notation, with exactly `scale` digits after the point. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return String(unscaled);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Formats a decimal as Java's `BigDecimal.toString` does, with an exponent if it is below one millionth. */
export function formatDecimalScientific(unscaled: bigint, scale: number): string {
  const fractionDigits = String(unscaled < 0n ? -unscaled : unscaled).length - 1;
  const exponent = fractionDigits - scale;
  return exponent < -6 ? `${formatDecimal(unscaled, fractionDigits)}E${exponent}` : formatDecimal(unscaled, scale);
}

/** A parsed number, whose magnitude is `digits` times ten to the `exponent`. `digits` has no leading zero. */
export interface Numeral {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

const OTHER_DIGIT = /(?=[\u0080-\uffff])\p{Nd}/u;
let asciiDigits: Translation | undefined;

/** Java's `BigDecimal` reads the digits of any script in the basic plane, where each has a run from 0 to 9. */
function withAsciiDigits(text: string): string {
  if (!OTHER_DIGIT.test(text)) return text;
  asciiDigits ??= new Map(
    Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit))
      .filter((character) => OTHER_DIGIT.test(character))
      .map((digit, position) => [digit, String(position % 10)]),
  );
  return translateText(text, asciiDigits);
}

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Parses a number as CAST does. Surrounding blanks and digits of any script are allowed; the scale must fit an int. */
export function readNumeral(text: string): Numeral | null {
  const trimmed = trimBlanks(text);
  const numeral = readPlainNumeral(trimmed) ?? readPlainNumeral(withAsciiDigits(trimmed));
  return numeral && -numeral.exponent === (-numeral.exponent | 0) ? numeral : null;
}

export function readPlainNumeral(text: string): Numeral | null {
  const match = NUMERAL.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  return { negative: sign === "-", digits, exponent: Number(exponent) - fraction.length };
}

/** Whether the numeral has more digits before its point than any decimal type. */
export const exceedsDecimals = ({ digits, exponent }: Numeral): boolean =>
  digits !== "0" && digits.length + exponent > 38;

/** The text rounded to `scale`, or null if it is no number or needs more than `precision` digits. */
export function parseDecimal(text: string, precision: number, scale: number): bigint | null {
  const numeral = readNumeral(text);
  if (!numeral || exceedsDecimals(numeral)) return null;
  const unscaled = roundNumeral(numeral, scale);
  return -powerOfTen(precision) < unscaled && unscaled < powerOfTen(precision) ? unscaled : null;
}

function roundNumeral({ negative, digits, exponent }: Numeral, scale: number): bigint {
  const kept = digits.length + exponent + scale;
  if (kept < 0 || digits === "0") return 0n;
  const size = BigInt(digits.slice(0, kept).padEnd(kept, "0")) + (digits.charAt(kept) >= "5" ? 1n : 0n);
  return negative ? -size : size;
}

/** Rounds the digits that a finite double prints as, not its binary value: 1.005 becomes 1.01. */
export const doubleToDecimal = (value: number, scale: number): bigint =>
  roundNumeral(readNumeral(String(value)) as Numeral, scale);

/** `doubleToDecimal` for a safe result, where `factor` is ten to the `scale`. Only a near tie needs the digits. */
export function doubleToDecimalNarrow(value: number, scale: number, factor: number): number {
  const scaled = value * factor;
  const nearest = Math.floor(scaled + 0.5);
  const isClear = 0.5 - Math.abs(scaled - nearest) > Math.abs(scaled) * 2 ** -50;
  // The placeholder value in a null row may be infinite or NaN, and then has no digits to round.
  return isClear || !Number.isFinite(value) ? nearest : Number(doubleToDecimal(value, scale));
}

export const decimalToDouble = (unscaled: bigint, scale: number): number => Number(`${unscaled}e-${scale}`);
