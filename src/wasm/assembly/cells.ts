/** Converts a column of cells. Row `i` has cell `index[i] + offset`. The functions of `formats/text` define the results. */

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
    if (format > DATE) store<f64>(to, scanNumber(start, length, format));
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
  mask: u32,
  entries: usize,
  bounds: usize,
  seed: u32,
  codes: usize,
): u32 {
  let misses: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const cell = 4 * (load<u32>(index + 4 * row) + offset);
    const start = bytes + load<u32>(starts + cell);
    const length = u32(bytes + load<u32>(ends + cell) - start);
    const hash = hashOf(start, length, seed);
    let code = -1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      code = load<i32>(slots + 4 * slot, 4) - 1;
      if (code < 0) break;
      if (load<u32>(slots + 4 * slot) !== hash) continue;
      const from = load<u32>(bounds + 4 * code);
      if (load<u32>(bounds + 4 * code, 4) - from === length && areEqual(start, entries + from, length)) break;
    }
    store<i32>(codes + 4 * row, code);
    misses += u32(code < 0);
  }
  return misses;
}

/** The same as `hashOf` in `formats/byte-dictionary.ts`. */
function hashOf(start: usize, length: u32, seed: u32): u32 {
  let hash = seed ^ length;
  let at = start;
  for (const last = start + (length & ~3); at < last; at += 4) hash = mixWord(hash, load<u32>(at));
  hash = mixWord(hash, load<u32>(at) & ((1 << (8 * (length & 3))) - 1));
  return hash ^ (hash >>> 16);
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
