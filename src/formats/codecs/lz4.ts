/** LZ4 in each of its container formats. A block may refer to earlier blocks, so they must share one output. */

import { dataViewOf, int32At } from "../binary/bytes.ts";
import { Output } from "./output.ts";

const MAGIC = 0x184d2204;
const BLOCK_CHECKSUMS = 0x10;
const CONTENT_SIZE = 0x08;

/** The frame format, as Arrow stores it. */
export function decompressLz4Frame(input: Uint8Array, size: number): Uint8Array {
  if (int32At(input, 0) !== MAGIC) throw new Error("a buffer is not an LZ4 frame");
  const flags = input[4];
  const output = new Output(size);
  let at = flags & CONTENT_SIZE ? 15 : 7;
  for (let header = int32At(input, at); header !== 0; header = int32At(input, at)) {
    const block = input.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    const isStored = header < 0;
    if (isStored) output.literal(block, 0, block.length);
    else readBlock(block, output);
    at += 4 + block.length + (flags & BLOCK_CHECKSUMS ? 4 : 0);
  }
  return output.written;
}

/** One bare block, which is Parquet's `LZ4_RAW`. */
export const decompressLz4Block = (input: Uint8Array, size: number): Uint8Array => readBlocks([input], size);

/**
 * Parquet's deprecated `LZ4`: Hadoop's framing, in which each block follows its uncompressed and compressed lengths.
 * Some writers store one bare block instead.
 */
export function decompressLz4Hadoop(input: Uint8Array, size: number): Uint8Array {
  const view = dataViewOf(input);
  const blocks: Uint8Array[] = [];
  let [at, total] = [0, 0];
  while (at + 8 < input.length && view.getUint32(at + 4) > 0) {
    const end = at + 8 + view.getUint32(at + 4);
    total += view.getUint32(at);
    blocks.push(input.subarray(at + 8, end));
    at = end;
  }
  return readBlocks(at === input.length && total === size ? blocks : [input], size);
}

function readBlocks(blocks: readonly Uint8Array[], size: number): Uint8Array {
  const output = new Output(size);
  for (const block of blocks) readBlock(block, output);
  return output.written;
}

function readBlock(block: Uint8Array, output: Output): void {
  let at = 0;
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[at++] === 255) length += block[at];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const count = extended(token >> 4);
    output.literal(block, at, count);
    at += count;
    if (at === block.length) break;
    output.repeat(block[at++] | (block[at++] << 8), extended(token & 15) + 4);
  }
}
