/** Kernels that unpack and move the values of a column. */

import { setStop } from "./stop";

const SHUFFLES = memory.data(32, 16);
const FACTORS = memory.data(32, 16);
let preparedWidth = 0;

/** The widest value that lies within four bytes wherever it starts. */
const MAX_VECTOR_WIDTH = 25;

export function readRuns(source: usize, end: usize, width: i32, target: usize, count: u32): u32 {
  let done: u32 = 0;
  let at = source;
  // The header of a run has one or two bytes here. The caller reads any other.
  for (let header = load<u32>(at); at < end && (header & 0x8080) !== 0x8080; header = load<u32>(at)) {
    const isLong = (header >> 7) & 1;
    const stated: u32 = ((header & 127) | (((header >> 1) & 0x3f80) * isLong)) >> 1;
    const isPacked = (header & 1) !== 0;
    const start = at + 1 + isLong;
    const length: u32 = isPacked ? 8 * stated : stated;
    const next = start + (isPacked ? stated * width : (width + 7) >> 3);
    if (next > end || length > count - done) break;
    const to = target + 4 * done;
    if (isPacked) unpack(start, 0, width, to, length);
    else {
      const value = valueAt(start, 0, (width + 7) & ~7);
      if (u64(value) >> width !== 0) break;
      for (let i: u32 = 0; i < length; i += 4) v128.store(to + 4 * i, i32x4.splat(value));
    }
    done += length;
    at = next;
  }
  setStop(at);
  return done;
}

export function unpack(source: usize, first: u32, width: i32, target: usize, count: u32): void {
  const end = first + count;
  let index = first;
  let to = target;
  for (; index < end && (index % 8 !== 0 || width > MAX_VECTOR_WIDTH); index++, to += 4)
    store<u32>(to, valueAt(source, index, width));

  if (index + 8 <= end) {
    if (width !== preparedWidth) prepare(width);
    const lowShuffle = v128.load(SHUFFLES);
    const highShuffle = v128.load(SHUFFLES, 16);
    const lowFactors = v128.load(FACTORS);
    const highFactors = v128.load(FACTORS, 16);
    const mask = i32x4.splat((1 << width) - 1);
    for (let from = source + (index / 8) * width; index + 8 <= end; index += 8, from += width, to += 32) {
      const low = i32x4.mul(i8x16.swizzle(v128.load(from), lowShuffle), lowFactors);
      const high = i32x4.mul(i8x16.swizzle(v128.load(from + width / 2), highShuffle), highFactors);
      v128.store(to, v128.and(i32x4.shr_u(low, 7), mask));
      v128.store(to, v128.and(i32x4.shr_u(high, 7), mask), 16);
    }
  }
  for (; index < end; index++, to += 4) store<u32>(to, valueAt(source, index, width));
}

function valueAt(source: usize, index: u32, width: i32): u32 {
  const bit = u64(index) * width;
  return u32((load<u64>(source + usize(bit >> 3)) >> (bit & 7)) & ((u64(1) << width) - 1));
}

/** Eight values are unpacked as two vectors. There is no shift by lane, so a multiplication lines each value up at bit 7. */
function prepare(width: i32): void {
  for (let lane = 0; lane < 8; lane++) {
    const byte = ((lane * width) >> 3) - (lane < 4 ? 0 : width / 2);
    store<u32>(SHUFFLES + 4 * lane, byte * 0x01010101 + 0x03020100);
    store<u32>(FACTORS + 4 * lane, 128 >> ((lane * width) & 7));
  }
  preparedWidth = width;
}

export function gather(entries: usize, size: u32, length: u32, codes: usize, target: usize, count: u32): bool {
  if (largest(codes, count) >= length) return false;
  if (size === 4) gatherAs<u32>(entries, codes, target, count);
  else gatherAs<u64>(entries, codes, target, count);
  return true;
}

function largest(codes: usize, count: u32): u32 {
  let lanes = i32x4.splat(0);
  let at = codes;
  const end = codes + 4 * count;
  for (; at + 16 <= end; at += 16) lanes = i32x4.max_u(lanes, v128.load(at));
  lanes = i32x4.max_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  let result = max<u32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
  for (; at < end; at += 4) result = max(result, load<u32>(at));
  return result;
}

function gatherAs<T>(entries: usize, codes: usize, target: usize, count: u32): void {
  const end = codes + 4 * count;
  let from = codes;
  let to = target;
  for (; from + 16 <= end; from += 16, to += 4 * sizeof<T>()) {
    store<T>(to, load<T>(entries + load<u32>(from) * sizeof<T>()));
    store<T>(to, load<T>(entries + load<u32>(from, 4) * sizeof<T>()), sizeof<T>());
    store<T>(to, load<T>(entries + load<u32>(from, 8) * sizeof<T>()), 2 * sizeof<T>());
    store<T>(to, load<T>(entries + load<u32>(from, 12) * sizeof<T>()), 3 * sizeof<T>());
  }
  for (; from < end; from += 4, to += sizeof<T>()) store<T>(to, load<T>(entries + load<u32>(from) * sizeof<T>()));
}

export function markNulls(levels: usize, nulls: usize, count: u32): u32 {
  let present: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const isPresent = u32(load<u32>(levels + 4 * i) !== 0);
    store<u8>(nulls + i, isPresent ^ 1);
    present += isPresent;
  }
  return present;
}

export function spread(values: usize, size: u32, nulls: usize, target: usize, count: u32): void {
  if (size === 4) spreadAs<u32>(values, nulls, target, count);
  else spreadAs<u64>(values, nulls, target, count);
}

function spreadAs<T extends number>(values: usize, nulls: usize, target: usize, count: u32): void {
  for (let i: u32 = 0, from = values; i < count; i++) {
    const isPresent = load<u8>(nulls + i) === 0;
    store<T>(target + i * sizeof<T>(), select<T>(load<T>(from), 0, isPresent));
    from += usize(isPresent) * sizeof<T>();
  }
}
