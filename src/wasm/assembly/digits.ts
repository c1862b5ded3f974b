/** Reads up to sixteen digits at once. */

import { ZERO } from "./ascii";

/** Each byte less the character 0, so that a digit is its value and any other byte is above 9. */
export function digitValues(start: usize): v128 {
  return i8x16.sub(v128.load(start), i8x16.splat(ZERO));
}

/** A bit for each byte that is not a digit. */
export function nonDigits(values: v128): u32 {
  return i8x16.bitmask(i8x16.le_u(values, i8x16.splat(9))) ^ 0xffff;
}

/** The number that the first `count` digits make, leaving out the byte at `gap`. */
export function joinDigits(values: v128, count: i32, gap: i32): u64 {
  // The digits move to the last lanes. A negative index gives the zeros before them.
  const lanes = i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1);
  const places = i8x16.add(lanes, i8x16.splat(i8(count)));
  const digits = i8x16.swizzle(values, i8x16.sub(places, i8x16.gt_s(places, i8x16.splat(i8(gap - 1)))));
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i16x8(10_000, 1, 10_000, 1, 0, 0, 0, 0));
  return u64(i32x4.extract_lane(eights, 0)) * 100_000_000 + u64(i32x4.extract_lane(eights, 1));
}
