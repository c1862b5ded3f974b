/**
 * Zstandard's bitstreams, which are read from their last bit to their first. A position is the address of a bit: 8 times
 * that of its byte, plus its place there. A reader holds the position just above the bits that are still unread.
 */

/** What a function that returns an address returns when it refuses. No data lies there. */
export const NOWHERE: usize = 0;

/** Below this address, the position of a bit fits in an `i32`. */
export const MAX_ADDRESS: usize = 1 << 27;

/** How many bits of a window are sure to be valid. */
export const WINDOW_BITS: i32 = 56;

export function positionOf(address: usize): i32 {
  return i32(address) << 3;
}

/** A stream ends with a 1 and then zeros. If it has no such mark, the result lies before the stream. */
export function openStream(start: usize, end: usize): i32 {
  const last = i32(load<u8>(end - 1));
  return end > start && last !== 0 ? positionOf(end - 1) + 31 - clz(last) : positionOf(start) - 1;
}

/** The bits below a position, with the next to be read at the top. It may load 7 bytes from before the position's byte. */
export function windowAt(position: i32): u64 {
  return load<u64>(usize(position >> 3) - 7) << u64(8 - (position & 7));
}

/** The top `count` bits of a window, where `count` is from 0 to 32. */
export function topBits(window: u64, count: i32): u32 {
  return u32((window >> 1) >> u64(count ^ 63));
}

/** An unsigned little-endian integer of 0 to 4 bytes. */
export function littleEndian(from: usize, width: usize): u32 {
  return load<u32>(from) & u32((u64(1) << (u64(width) * 8)) - 1);
}
