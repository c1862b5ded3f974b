/** Floats and doubles to and from text, as Java prints and reads them. */

import { type Numeral, readNumeral } from "./decimal.ts";
import { trimBlanks } from "./text.ts";

export const formatDouble = (value: number): string => format(value, shortestDouble);
export const formatFloat = (value: number): string => format(value, shortestFloat);

/** `shortest` gives the digits of a positive value, in JavaScript's exponential notation. */
function format(value: number, shortest: (size: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  const digits = shortest(size);
  const [mantissa, exponent] = digits.split("e");
  const text = size >= 1e-3 && size < 1e7 ? withPoint(digits) : `${withPoint(mantissa)}E${Number(exponent)}`;
  return value < 0 ? `-${text}` : text;
}

/** Keeps the digits of the numeral, less trailing zeros, and at least one after the point. */
function withPoint(numeral: string): string {
  const { digits, exponent } = readNumeral(numeral) as Numeral;
  const padded = exponent < 0 ? digits.padStart(1 - exponent, "0") : digits + "0".repeat(exponent);
  const point = padded.length + Math.min(exponent, 0);
  return `${padded.slice(0, point)}.${padded.slice(point).replace(/0+$/, "") || "0"}`;
}

/** Java always prints two digits, and so picks the nearest two: 4.9E-324, not 5.0E-324. */
function shortestDouble(size: number): string {
  const text = size.toExponential();
  return text.includes(".") ? text : size.toExponential(1);
}

function shortestFloat(size: number): string {
  for (let places = 1; ; places++) {
    const { digits, exponent } = readNumeral(size.toExponential(places)) as Numeral;
    const nearest = Number(digits);
    // JavaScript breaks a tie upwards and Java to even. Above a power of two, a further candidate can still read back.
    const isTie = nearest % 2 === 1 && compareExactly(`${nearest - 1}.5e${exponent}`, size) === 0;
    for (const candidate of isTie ? [nearest - 1, nearest] : [nearest, nearest + 1]) {
      const text = `${candidate}e${exponent}`;
      if (nearestFloat(text) === size) return Number(text).toExponential();
    }
  }
}

/** The float nearest to a decimal numeral. Rounding via a double is wrong only if it lands midway between floats. */
function nearestFloat(numeral: string): number {
  const double = Number(numeral);
  const below = Math.fround(double * (1 - Number.EPSILON));
  const above = Math.fround(double * (1 + Number.EPSILON));
  // The float that would follow the greatest one is 2^128.
  const isMidpoint = below !== above && Math.abs(below) + Math.min(Math.abs(above), 2 ** 128) === 2 * Math.abs(double);
  const order = isMidpoint ? compareExactly(numeral, Math.abs(double)) : 0;
  return order === 0 ? Math.fround(double) : order < 0 ? below : above;
}

/** Digits past this many can only break a tie. */
const DECISIVE_DIGITS = 200;

/** Keeps the leading digits, plus one sticky digit that records whether any dropped digit was nonzero. */
const truncateDigits = (digits: string): string =>
  digits.length <= DECISIVE_DIGITS
    ? digits
    : digits.slice(0, DECISIVE_DIGITS) + Number(/[^0]/.test(digits.slice(DECISIVE_DIGITS)));

/** Compares the magnitude of a numeral with `size`, which is a float or lies halfway between two. */
function compareExactly(numeral: string, size: number): number {
  const written = readNumeral(numeral) as Numeral;
  const digits = truncateDigits(written.digits);
  const exponent = written.exponent + written.digits.length - digits.length;
  const left = (BigInt(digits) * 10n ** BigInt(Math.max(exponent, 0))) << 150n;
  const right = BigInt(size * 2 ** 150) * 10n ** BigInt(Math.max(-exponent, 0));
  return left < right ? -1 : left > right ? 1 : 0;
}

export const decimalToFloat = (unscaled: bigint, scale: number): number => nearestFloat(`${unscaled}e-${scale}`);

export const parseDouble = (text: string): number | null => parse(text, Number);

export function parseSingle(text: string): number | null {
  const value = parse(text, nearestFloat);
  return value === null ? null : Math.fround(value);
}

function parse(text: string, nearest: (numeral: string) => number): number | null {
  const trimmed = trimBlanks(text);
  const numeral = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(trimmed);
  if (numeral) return nearest(numeral[1]);
  const sign = trimmed.startsWith("-") ? -1 : 1;
  if (/^[+-]?inf(?:inity)?$/i.test(trimmed)) return sign * Infinity;
  if (/^nan$/i.test(trimmed) || /^[+-]NaN$/.test(trimmed)) return NaN;
  const hex = /^[+-]?0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i.exec(trimmed);
  if (!hex) return null;
  const [, whole, fraction = "", power] = hex;
  const written = (whole + fraction).replace(/^0+/, "");
  const digits = truncateDigits(written);
  const significand = Number(`0x0${digits}`);
  // The scaling takes two steps, because the full power of two may overflow even when the result does not.
  const exponent = Number(power) + 4 * (written.length - digits.length - fraction.length);
  return sign * (significand && significand * 2 ** Math.floor(exponent / 2) * 2 ** Math.ceil(exponent / 2));
}
