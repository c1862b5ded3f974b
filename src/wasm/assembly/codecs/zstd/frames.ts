/** Zstandard's frames and blocks (RFC 8878, section 3.1). Dictionaries are refused, and checksums are skipped. */

import { REFUSED } from "../copy";
import { littleEndian, MAX_ADDRESS, NOWHERE } from "./bits";
import { forgetHuffmanTable, readLiterals } from "./literals";
import { readSequences, resetSequences } from "./sequences";

const MAGIC: u32 = 0xfd2fb528;
/** The top 28 bits of the magic number of a skippable frame, which holds no data. */
const SKIPPABLE: u32 = 0x184d2a5;

/** The flags of a frame. The top two bits give the width of its content size. */
const SINGLE_SEGMENT = 0x20;
const RESERVED = 0x08;
const CHECKSUM = 0x04;
const DICTIONARY = 0x03;

const MIN_WINDOW_LOG = 10;
const MAX_WINDOW_LOG = 27;

const RAW_BLOCK: u32 = 0;
const REPEATED_BYTE_BLOCK: u32 = 1;
const COMPRESSED_BLOCK: u32 = 2;
const BLOCK_HEADER_SIZE: usize = 3;
const MAX_BLOCK_SIZE: usize = 128 << 10;

/** Where the next block's output goes. */
let to: usize = 0;

export function decompressZstd(source: usize, sourceLength: usize, target: usize, targetLength: usize): i32 {
  const end = source + sourceLength;
  if (end >= MAX_ADDRESS) return REFUSED;
  to = target;
  for (let from = source; from < end; ) {
    const magic = load<u32>(from);
    if (magic === MAGIC) from = readFrame(from + 4, end, target + targetLength);
    else if (magic >> 4 === SKIPPABLE && usize(load<u32>(from, 4)) < sourceLength) from += 8 + load<u32>(from, 4);
    else return REFUSED;
    if (from === NOWHERE || from > end) return REFUSED;
  }
  return i32(to - target);
}

/** Reads what follows the magic number. Returns the address after the frame, or `NOWHERE`. */
function readFrame(from: usize, end: usize, targetEnd: usize): usize {
  const flags = i32(load<u8>(from++));
  if (flags & (RESERVED | DICTIONARY)) return NOWHERE;
  const isSingleSegment = (flags & SINGLE_SEGMENT) !== 0;
  let windowSize: usize = 0;
  if (!isSingleSegment) {
    const descriptor = i32(load<u8>(from++));
    const log = MIN_WINDOW_LOG + (descriptor >> 3);
    if (log > MAX_WINDOW_LOG) return NOWHERE;
    windowSize = usize((8 + (descriptor & 7)) << (log - 3));
  }

  const width = flags >> 6 === 0 ? usize(isSingleSegment) : usize(1 << (flags >> 6));
  if (width === 8 && load<u32>(from, 4) !== 0) return NOWHERE;
  const contentSize = usize(littleEndian(from, min<usize>(width, 4))) + (width === 2 ? 256 : 0);
  if (isSingleSegment) windowSize = contentSize;

  const start = to;
  forgetHuffmanTable();
  resetSequences(start, windowSize);
  from = readBlocks(from + width, end, targetEnd, min(windowSize, MAX_BLOCK_SIZE));
  if (from === NOWHERE || (width > 0 && to - start !== contentSize)) return NOWHERE;
  return from + (flags & CHECKSUM ? 4 : 0);
}

/** Returns the address after the frame's last block, or `NOWHERE`. */
function readBlocks(from: usize, end: usize, targetEnd: usize, maxBlockSize: usize): usize {
  for (let isLast = false; !isLast; ) {
    const header = littleEndian(from, BLOCK_HEADER_SIZE);
    isLast = (header & 1) !== 0;
    const type = (header >> 1) & 3;
    const size = usize(header >> 3);
    const start = from + BLOCK_HEADER_SIZE;
    from = start + (type === REPEATED_BYTE_BLOCK ? 1 : size);
    if (from > end || size > MAX_BLOCK_SIZE) return NOWHERE;
    const limit = min(to + maxBlockSize, targetEnd);

    if (type === COMPRESSED_BLOCK) {
      const sequences = readLiterals(start, from, to, limit);
      if (sequences === NOWHERE) return NOWHERE;
      to = readSequences(sequences, from, to, limit);
      if (to === NOWHERE) return NOWHERE;
    } else {
      if (to + size > limit) return NOWHERE;
      if (type === RAW_BLOCK) memory.copy(to, start, size);
      else if (type === REPEATED_BYTE_BLOCK) memory.fill(to, load<u8>(start), size);
      else return NOWHERE;
      to += size;
    }
  }
  return from;
}
