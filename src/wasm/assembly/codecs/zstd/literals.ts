/** The literals section of a compressed block (RFC 8878, section 3.1.1.3.1). */

import { VECTOR } from "../copy";
import { littleEndian, NOWHERE } from "./bits";
import { decodeFourStreams, decodeOneStream } from "./huffman-streams";
import { readHuffmanTable } from "./huffman-table";

const RAW = 0;
const REPEATED_BYTE = 1;
/** The fourth type is Huffman-coded too, with the table of an earlier block. */
const WITH_TABLE = 2;

/** Where the literals of the current block lie. */
export let literalsStart: usize = 0;
export let literalsEnd: usize = 0;
let hasTable = false;

export function forgetHuffmanTable(): void {
  hasTable = false;
}

/**
 * Returns the address after the section, or `NOWHERE`. The block may write from `to` up to `limit`.
 *
 * Decoded literals need no buffer of their own. They are put so as to end a vector after `limit`. The block has to leave
 * room for all of them, so what it writes stays a vector behind those that it has yet to copy.
 */
export function readLiterals(from: usize, end: usize, to: usize, limit: usize): usize {
  const type = load<u8>(from) & 3;
  const format = usize(load<u8>(from) >> 2) & 3;
  literalsEnd = limit + VECTOR;
  return type === RAW || type === REPEATED_BYTE
    ? readPlain(type === RAW, format, from, end, limit - to)
    : readCoded(type === WITH_TABLE, format, from, end, limit - to);
}

/** The header has one byte in formats 0 and 2, two in format 1 and three in format 3. */
function readPlain(isRaw: bool, format: usize, from: usize, end: usize, room: usize): usize {
  const headerSize: usize = format === 1 ? 2 : format === 3 ? 3 : 1;
  const count = usize(littleEndian(from, headerSize) >> (headerSize === 1 ? 3 : 4));
  const start = from + headerSize;
  const after = start + (isRaw ? count : 1);
  if (after > end || count > room) return NOWHERE;
  if (isRaw) literalsEnd = after;
  literalsStart = literalsEnd - count;
  if (!isRaw) memory.fill(literalsStart, load<u8>(start), count);
  return after;
}

/** The header holds two sizes of 10, 14 or 18 bits each. Format 0 has one stream, and the others have four. */
function readCoded(isWithTable: bool, format: usize, from: usize, end: usize, room: usize): usize {
  const headerSize = max<usize>(format, 1) + 2;
  const width = u64(headerSize) * 4 - 2;
  const mask = (u64(1) << width) - 1;
  const sizes = load<u64>(from) >> 4;
  const count = usize(sizes & mask);
  let start = from + headerSize;
  const after = start + usize((sizes >> width) & mask);
  if (after > end || count > room) return NOWHERE;

  if (isWithTable) {
    start = readHuffmanTable(start, after);
    hasTable = start !== NOWHERE;
  }
  if (!hasTable) return NOWHERE;
  literalsStart = literalsEnd - count;
  const isValid =
    format === 0
      ? decodeOneStream(start, after, literalsStart, count)
      : decodeFourStreams(start, after, literalsStart, count);
  return isValid ? after : NOWHERE;
}
