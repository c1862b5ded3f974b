/** Converts a column of cells. Row `i` has cell `index[i] + offset`. The functions of `formats/text` define the results. */

import { QUOTE } from "./ascii";
import { scanDate, scanTimestamp } from "./dates";
import { scanLong, scanNumber } from "./numbers";

/** These are `SCAN_FORMATS` in `formats/text/scan-formats.ts`. Any other format is the decimal mark of a number. */
const DATE = -2;
const TIMESTAMP = -3;
const LONG = -4;

export function scanCells(
  bytes: usize,
  starts: usize,
  ends: usize,
  index: usize,
  offset: u32,
  count: u32,
  format: i32,
  inset: u32,
  target: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const cell = 4 * (load<u32>(index + 4 * row) + offset);
    const start = bytes + load<u32>(starts + cell) + inset;
    const length = i32(bytes + load<u32>(ends + cell) - inset - start);
    const to = target + 8 * row;
    if (format > DATE) store<f64>(to, inline.always(scanNumber(start, length, format)));
    else if (format === LONG) store<i64>(to, scanLong(start, length));
    else store<f64>(to, format === TIMESTAMP ? scanTimestamp(start, length) : scanDate(start, length));
  }
}

export function findCells(
  bytes: usize,
  starts: usize,
  ends: usize,
  index: usize,
  offset: u32,
  count: u32,
  slots: usize,
  shift: u32,
  entries: usize,
  offsets: usize,
  seed: u32,
  codes: usize,
): u32 {
  let misses: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const cell = 4 * (load<u32>(index + 4 * row) + offset);
    const start = bytes + load<u32>(starts + cell);
    const length = u32(bytes + load<u32>(ends + cell) - start);
    const hash = inline.always(hashOf(start, length, seed));
    let code = -1;
    for (let slot = hash >>> shift; ; slot = (slot + 1) & (u32.MAX_VALUE >>> shift)) {
      code = load<i32>(slots + 8 * slot, 4) - 1;
      if (code < 0) break;
      if (load<u32>(slots + 8 * slot) !== hash) continue;
      const entry = entries + load<u32>(offsets + 4 * code);
      if (load<u32>(entry - 4) === length && inline.always(areEqual(start, entry, length))) break;
    }
    store<i32>(codes + 4 * row, code);
    misses += u32(code < 0);
  }
  return misses;
}

export function copyCells(
  bytes: usize,
  starts: usize,
  ends: usize,
  index: usize,
  offset: u32,
  count: u32,
  inset: u32,
  escapeByte: u32,
  heap: usize,
  offsets: usize,
): u32 {
  const escapes = i8x16.splat(i8(escapeByte));
  let to = heap + 4;
  for (let row: u32 = 0; row < count; row++) {
    const cell = 4 * (load<u32>(index + 4 * row) + offset);
    const start = bytes + load<u32>(starts + cell) + inset;
    const length = i32(bytes + load<u32>(ends + cell) - inset - start);
    let isPlain = length > 0 && (inset === 0 || load<u8>(start - 1) === QUOTE);
    for (let i = 0; isPlain && i < length; i += 16) {
      const text = v128.load(start + i);
      v128.store(to + i, text);
      isPlain = ctz(i8x16.bitmask(i8x16.eq(text, escapes))) >= min(16, length - i);
    }
    store<u32>(offsets + 4 * row, isPlain ? to - heap : 0);
    store<u32>(to - 4, length);
    if (isPlain) to += length + 4;
  }
  return u32(to - 4 - heap);
}

/** The same as `hashOf` in `columns/utf8/dictionary.ts`. */
function hashOf(start: usize, length: u32, seed: u32): u32 {
  const end = start + length;
  let even = seed ^ length;
  let odd = seed;
  if (length >= 4) {
    let at = start;
    for (; at + 8 < end; at += 8) {
      even = mixWord(even, load<u32>(at));
      odd = mixWord(odd, load<u32>(at, 4));
    }
    even = mixWord(even, load<u32>(min(at, end - 4)));
    odd = mixWord(odd, load<u32>(end - 4));
  } else if (length > 0) {
    odd ^= u32(load<u8>(start)) | (u32(load<u8>(start + (length >> 1))) << 8) | (u32(load<u8>(end - 1)) << 16);
  }
  return mixWord(even * 0x27d4eb2f, odd);
}

function mixWord(hash: u32, word: u32): u32 {
  const mixed = (hash ^ word) * 0x85ebca6b;
  return (mixed ^ (mixed >>> 15)) * 0x9e3779b1;
}

export function areEqual(a: usize, b: usize, length: u32): bool {
  for (let i: u32 = 0; i < length; i += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(a + i), v128.load(b + i)));
    if (differences !== 0) return i + ctz(differences) >= length;
  }
  return true;
}
