/** Zstandard, by kernel or by fzstd. fzstd allocates whatever a frame asks for, so each frame's sizes are checked first. */

import { Decompress, decompress } from "fzstd";
import type { Kernels } from "../../wasm/kernels.ts";
import { littleEndian } from "../binary/bytes.ts";
import { Output } from "./output.ts";

const MAGIC = 0xfd2fb528;
/** The top 28 bits of the magic number of a skippable frame, which holds no data. */
const SKIPPABLE = 0x184d2a5;
const SINGLE_SEGMENT = 0x20;
const CHECKSUM = 0x04;
const REPEATED_BYTE = 1;
/** The largest window that the reference decoder accepts. */
const MAX_WINDOW = 2 ** 27;

interface Frame {
  readonly bytes: Uint8Array;
  /** The uncompressed size. Streaming writers omit it. */
  readonly size: number | undefined;
}

/** A decompressor that tries the kernel first, and gives `fallback` what that refuses. */
export const zstdWith =
  (fallback = decompressWithFzstd) =>
  (input: Uint8Array, target: Uint8Array, kernels?: Kernels): number => {
    const length = kernels?.decompressZstd(input.byteOffset, input.length, target.byteOffset, target.length) ?? -1;
    return length >= 0 ? length : fallback(input, target);
  };

export const decompressZstd = zstdWith();

function decompressWithFzstd(input: Uint8Array, target: Uint8Array): number {
  const frames = [...framesOf(input)];
  const size = target.length;
  const output = new Output(target);
  if (frames.length === 1 && frames[0].size === size && size > 0) {
    const plain = decompress(frames[0].bytes);
    output.literal(plain, 0, plain.length);
    return output.length;
  }
  for (const frame of frames) {
    if ((frame.size ?? 0) > size - output.length) throw new Error("a Zstandard frame is longer than it says");
    new Decompress((block) => output.literal(block, 0, block.length)).push(frame.bytes, true);
  }
  return output.length;
}

function* framesOf(input: Uint8Array): Iterable<Frame> {
  let at = 0;
  const next = (width: number): number => {
    at += width;
    if (at > input.length) throw new Error("a Zstandard frame ends too early");
    return littleEndian(input, at - width, width);
  };
  while (at < input.length) {
    const start = at;
    const magic = next(4);
    if (magic >>> 4 === SKIPPABLE) {
      at = next(4) + start + 8;
      continue;
    }
    if (magic !== MAGIC) throw new Error("a buffer is not a Zstandard frame");
    const flags = next(1);
    const window = flags & SINGLE_SEGMENT ? 0 : 2 ** (10 + (next(1) >> 3));
    if (window > MAX_WINDOW) throw new Error("a Zstandard frame needs too large a window");
    next([0, 1, 2, 4][flags & 3]); // A dictionary's id.
    const width = [flags & SINGLE_SEGMENT ? 1 : 0, 2, 4, 8][flags >> 6];
    const size = width === 0 ? undefined : next(width) + (width === 2 ? 256 : 0);
    for (let isLast = false; !isLast; ) {
      const header = next(3);
      isLast = (header & 1) === 1;
      at += ((header >> 1) & 3) === REPEATED_BYTE ? 1 : header >> 3;
    }
    next(flags & CHECKSUM ? 4 : 0);
    yield { bytes: input.subarray(start, at), size };
  }
}
