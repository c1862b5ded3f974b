/** Reads ISO dates and timestamps from their digits. `formats/text/dates.ts` defines which ones. */

import { COLON, MINUS, POINT, SPACE, UPPER_T, UPPER_Z, ZERO } from "./ascii";

const DAYS_IN_MONTH = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
/** From the first of March of the year -400 to 1970. */
const DAYS_BEFORE_1970 = 865_565;

/** Negative if a byte is not a digit. */
function digitsAt(start: usize, count: i32): i32 {
  let value = 0;
  for (let i = 0; i < count; i++) {
    const digit = u32(load<u8>(start + i)) - ZERO;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function scanDate(start: usize, length: i32): f64 {
  if (length !== 10 || load<u8>(start, 4) !== MINUS || load<u8>(start, 7) !== MINUS) return NaN;
  const year = digitsAt(start, 4);
  const month = digitsAt(start + 5, 2);
  const day = digitsAt(start + 8, 2);
  if (year < 0 || month < 1 || month > 12 || day < 1) return NaN;
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > i32(load<u8>(DAYS_IN_MONTH + month)) && !isLeapDay) return NaN;
  // A year that starts in March ends with its leap day.
  const years = u32(year + 400 - i32(month <= 2));
  const months = u32(month + 9) % 12;
  return f64(
    i32(365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5) + day - 1 - DAYS_BEFORE_1970,
  );
}

export function scanTimestamp(start: usize, length: i32): f64 {
  if (length < 19) return NaN;
  const decimals = length - 20 - i32(load<u8>(start + length - 1) === UPPER_Z);
  if (decimals !== -1 && !(decimals >= 1 && decimals <= 6 && load<u8>(start, 19) === POINT)) return NaN;
  if (load<u8>(start, 10) !== UPPER_T && load<u8>(start, 10) !== SPACE) return NaN;
  if (load<u8>(start, 13) !== COLON || load<u8>(start, 16) !== COLON) return NaN;
  const hour = digitsAt(start + 11, 2);
  const minute = digitsAt(start + 14, 2);
  const second = digitsAt(start + 17, 2);
  let micros = digitsAt(start + 20, decimals);
  if (u32(hour) > 23 || u32(minute) > 59 || u32(second) > 59 || micros < 0) return NaN;
  for (let place = decimals; place < 6; place++) micros *= 10;
  const value = (scanDate(start, 10) * 86_400 + f64(hour * 3600 + minute * 60 + second)) * 1e6 + f64(micros);
  return abs(value) < 4_503_599_627_370_496 ? value : NaN;
}
