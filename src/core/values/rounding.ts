/** Rounding of quotients and of doubles. */

import { decimalToDouble, divideRounded, type Numeral, powerOfTen, readNumeral } from "./decimal.ts";
import { decimalToFloat } from "./floating.ts";

/** Divides by a positive divisor, and rounds ties to even. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const away = divideRounded(dividend, divisor);
  const isTie = dividend % divisor !== 0n && (2n * dividend) % divisor === 0n;
  return isTie && away % 2n !== 0n ? dividend / divisor : away;
}

/** `divideToEven` for a safe integer. */
export function divideToEvenNarrow(dividend: number, divisor: number): number {
  const whole = Math.trunc(dividend / divisor);
  const twice = 2 * Math.abs(dividend - whole * divisor);
  return whole + (twice > divisor || (twice === divisor && whole % 2 !== 0) ? Math.sign(dividend) : 0);
}

/** Rounds to the nearest integer, with ties to even. A zero result keeps the value's sign. */
export function nearestEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 ? 2 * Math.round(value / 2) : nearest;
}

/**
 * Rounds the digits that a double prints as, not its binary value, to `scale` places: 1.005 becomes 1.01.
 * `factor` is ten to the magnitude of `scale`. For a float, the caller still has to narrow the result.
 */
export function roundFloating(value: number, scale: number, factor: number, toEven: boolean, isFloat: boolean): number {
  const size = Math.abs(value);
  const whole = Math.floor(scale < 0 ? size / factor : size * factor);
  if (!(whole < 1e14 && factor <= 1e12)) return roundDigits(value, scale, toEven, isFloat);
  // The midpoint has at most 15 digits, so comparing with it as a double agrees with comparing printed digits.
  const half = scale < 0 ? (whole + 0.5) * factor : (whole + 0.5) / factor;
  const nearest = whole + +(size > half) + (size === half && (!toEven || whole % 2 === 1) ? 1 : 0);
  return Math.sign(value) * (scale < 0 ? nearest * factor : nearest / factor) + 0;
}

/** The slow path of `roundFloating`, which rounds the decimal digits and works for any value and scale. */
export function roundDigits(value: number, scale: number, toEven: boolean, isFloat: boolean): number {
  if (!Number.isFinite(value)) return value;
  const { negative, digits, exponent } = readNumeral(String(value)) as Numeral;
  const dropped = -exponent - scale;
  if (dropped <= 0) return value + 0;
  if (dropped > digits.length) return 0;
  const kept = (toEven ? divideToEven : divideRounded)(BigInt(digits), powerOfTen(dropped));
  const unscaled = (negative ? -kept : kept) * powerOfTen(Math.max(-scale, 0));
  return (isFloat ? decimalToFloat : decimalToDouble)(unscaled, Math.max(scale, 0));
}
