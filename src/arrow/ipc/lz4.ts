/** The LZ4 frame format. A block may copy from those before it, so a decoder of single blocks will not do. */

import { int32At } from "./bytes.ts";

const MAGIC = 0x184d2204;
const BLOCK_CHECKSUMS = 0x10;
const CONTENT_SIZE = 0x08;

export function decompressLz4Frame(input: Uint8Array, size: number): Uint8Array {
  if (int32At(input, 0) !== MAGIC) throw new Error("a buffer is not an LZ4 frame");
  const flags = input[4];
  const output = new Uint8Array(size);
  let written = 0;
  let at = flags & CONTENT_SIZE ? 15 : 7;
  for (let header = int32At(input, at); header !== 0; header = int32At(input, at)) {
    const block = input.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    const isStored = header < 0;
    if (isStored) output.set(block, written);
    written = isStored ? written + block.length : decompressBlock(block, output, written);
    at += 4 + block.length + (flags & BLOCK_CHECKSUMS ? 4 : 0);
  }
  return output.subarray(0, written);
}

/** One bare block, as Parquet stores it. */
export function decompressLz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, decompressBlock(input, output, 0));
}

/** Returns where its output ends. */
function decompressBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let at = 0;
  let to = start;
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[at++] === 255) length += block[at];
    if (!(to + length <= output.length)) throw new Error("an LZ4 block is longer than it says");
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    for (let count = extended(token >> 4); count > 0; count--) output[to++] = block[at++];
    if (at === block.length) break;
    let from = to - (block[at++] | (block[at++] << 8));
    if (from < 0 || from === to) throw new Error("an LZ4 block copies from nowhere");
    for (let count = extended(token & 15) + 4; count > 0; count--) output[to++] = output[from++];
  }
  return to;
}
