/** Parquet's DELTA_BINARY_PACKED encoding. */

import { malformed } from "../binary/errors.ts";
import { bitsAt } from "./hybrid.ts";
import type { Cursor } from "./thrift.ts";

/**
 * Reads `count` integers of one or two 32-bit words each. The header ends with the first value. Each block then has a
 * minimum delta, the bit width of each miniblock, and the miniblocks.
 */
export function readDeltas(cursor: Cursor, count: number, words: number): Int32Array {
  const { bytes } = cursor;
  const [blockSize, miniblocks, total] = [cursor.varint(), cursor.varint(), cursor.varint()];
  const size = blockSize / miniblocks;
  if (!(blockSize < 2 ** 31 && size > 0 && size % 8 === 0)) throw malformed("a page has blocks of no possible size");
  if (total < count) throw malformed("a page has too few values");
  const output = new Int32Array(count * words);
  let [low, high] = readLong(cursor);
  output.set(words === 2 ? [low, high] : [low]);
  for (let row = 1; row < count; ) {
    const [minLow, minHigh] = readLong(cursor);
    const widths = cursor.skip(miniblocks);
    for (let miniblock = 0; miniblock < miniblocks && row < count; miniblock++) {
      const width = bytes[widths + miniblock];
      if (width > 64) throw malformed("a page has deltas of more than 64 bits");
      const end = Math.min(count, row + size);
      // Some writers leave out the padding of the last miniblock.
      const start = cursor.skip(Math.ceil(((end - row) * width) / 8));
      cursor.at = Math.min(bytes.length, start + (size * width) / 8);
      for (let bit = 8 * start; row < end; row++, bit += width) {
        const sum = (low >>> 0) + (minLow >>> 0) + (bitsAt(bytes, bit, Math.min(width, 32)) >>> 0);
        low = sum | 0;
        high =
          (high + minHigh + (width > 32 ? bitsAt(bytes, bit + 32, width - 32) : 0) + Math.floor(sum / 2 ** 32)) | 0;
        output[row * words] = low;
        if (words === 2) output[2 * row + 1] = high;
      }
    }
  }
  return output;
}

/** The two halves of a zigzag varint. */
function readLong(cursor: Cursor): [low: number, high: number] {
  const start = cursor.at;
  cursor.varint();
  const unsigned = cursor.bytes
    .subarray(start, cursor.at)
    .reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 127), 0n);
  const value = (unsigned >> 1n) ^ -(unsigned & 1n);
  return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
}
