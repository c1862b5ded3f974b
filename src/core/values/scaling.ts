/** Splitting a double into a factor and a power of two, and putting it together again. Both are exact. */

/** The power of two that brings a number near 1, or 0 for a zero, an infinity or NaN. */
export function binaryExponent(value: number): number {
  return value !== 0 && Number.isFinite(value) ? Math.floor(Math.log2(Math.abs(value))) : 0;
}

/** `value * 2 ** exponent`, also where that power alone is out of range. */
export function scaleByTwo(value: number, exponent: number): number {
  const own = binaryExponent(value);
  const total = Math.max(-1100, Math.min(1100, own + exponent));
  return inTwoSteps(inTwoSteps(value, -own), total);
}

function inTwoSteps(value: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return value * 2 ** half * 2 ** (exponent - half);
}
