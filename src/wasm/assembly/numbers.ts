/** Reads plain numbers from their digits. `formats/text/numbers.ts` defines which ones. */

import { MINUS, POINT, ZERO } from "./ascii";
import { digitValues, joinDigits, nonDigits } from "./digits";

const EXACT_DIGITS = 15;
/** More digits than this may not fit 64 bits. */
const MAX_DIGITS = 19;
const PRINTED_BELOW: u64 = 100_000_000_000_000_000;
const NOISY_WHOLE_DIGITS = 12;
/** The greatest power of ten that a double holds exactly. */
const MAX_DECIMALS = 22;

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** NaN for any other format, and for a few rare numbers that JavaScript then reads. */
export function scanNumber(start: usize, length: i32, mark: i32): f64 {
  const sign = i32(load<u8>(start) === MINUS);
  const first = start + sign;
  const size = length - sign;
  if (u32(size - 1) >= u32(EXACT_DIGITS)) return scanLongNumber(start, length, mark);
  // Signs, marks and lengths vary from row to row, so only a fault takes a branch.
  const values = digitValues(first);
  const others = nonDigits(values) & ((1 << size) - 1);
  const whole = i32(ctz(others | (1 << size)));
  const count = size - i32(others !== 0);
  const digits = inline.always(joinDigits(values, count, whole));
  const faults =
    (others & (others - 1)) |
    (i32(others !== 0) & i32(i32(load<u8>(first + whole)) !== mark)) |
    i32(whole === 0) |
    (i32(whole > 1) & i32(load<u8>(first) === ZERO)) |
    (sign & i32(digits === 0));
  if (faults !== 0) return NaN;
  return f64((i64(digits) ^ -sign) + sign) / load<f64>(POWERS_OF_TEN + 8 * (count - whole));
}

function scanLongNumber(start: usize, length: i32, mark: i32): f64 {
  if (length <= 0) return NaN;
  const end = start + length;
  const isNegative = load<u8>(start) === MINUS;
  const first = start + usize(isNegative);
  let digits: u64 = 0;
  let markAt = end;
  for (let at = first; at < end; at++) {
    const byte = i32(load<u8>(at));
    if (u32(byte - ZERO) <= 9) {
      if (digits >= PRINTED_BELOW) return NaN;
      digits = digits * 10 + (byte - ZERO);
    } else if (byte === mark && markAt === end) markAt = at;
    else return NaN;
  }
  const whole = i32(markAt - first);
  const decimals = markAt === end ? 0 : i32(end - markAt - 1);
  if (whole === 0 || (whole > 1 && load<u8>(first) === ZERO) || (isNegative && digits === 0)) return NaN;
  const isPrinted =
    mark === POINT && digits < PRINTED_BELOW - 16 && whole <= NOISY_WHOLE_DIGITS && decimals <= MAX_DECIMALS;
  if (whole + decimals > EXACT_DIGITS && !isPrinted) return NaN;
  let value = f64(i64(digits));
  if (decimals > 0) value /= load<f64>(POWERS_OF_TEN + 8 * decimals);
  if (digits >> 53 !== 0) value = corrected(value, digits, decimals);
  return isNegative ? -value : value;
}

const HIDDEN_BIT: u64 = 1 << 52;
const EXPONENT_BIAS = 1075;

/**
 * The double nearest to `digits / 10^decimals`, from an estimate that is a step or two away. In units of the estimate's last
 * bit, the true value is `digits * 2^shift / 5^decimals`. Its distance from the estimate is small, so that is exact even
 * though both terms overflow. There are no ties, because a power of five is odd.
 */
function corrected(estimate: f64, digits: u64, decimals: i32): f64 {
  const bits = reinterpret<u64>(estimate);
  const mantissa = (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  const shift = EXPONENT_BIAS - i32(bits >> 52) - decimals;
  // The steps change size at a power of two.
  if (shift < 0 || mantissa - HIDDEN_BIT - 4 > HIDDEN_BIT - 8) return NaN;
  let unit: i64 = 1;
  for (let i = 0; i < decimals; i++) unit *= 5;
  const distance = i64((shift < 64 ? digits << shift : 0) - mantissa * unit);
  const steps: i64 = (2 * distance + (distance < 0 ? -unit : unit)) / (2 * unit);
  return reinterpret<f64>(i64(bits) + steps);
}

/** The least 64-bit integer stands for any other format. */
export function scanLong(start: usize, length: i32): i64 {
  const isNegative = load<u8>(start) === MINUS;
  const first = start + usize(isNegative);
  const count = length - i32(isNegative);
  if (count <= 0 || count > MAX_DIGITS || (load<u8>(first) === ZERO && length > 1)) return i64.MIN_VALUE;
  const leading = max(count - 16, 0);
  const high = digitValues(first);
  const low = digitValues(first + leading);
  if (((nonDigits(high) | (nonDigits(low) << leading)) & ((1 << count) - 1)) !== 0) return i64.MIN_VALUE;
  const value =
    inline.always(joinDigits(high, leading, 16)) * 10_000_000_000_000_000 +
    inline.always(joinDigits(low, count - leading, 16));
  if (i64(value) < 0) return i64.MIN_VALUE;
  return isNegative ? -i64(value) : i64(value);
}
