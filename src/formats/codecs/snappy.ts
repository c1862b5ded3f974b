/**
 * Snappy's block format. hyparquet's decoder loops forever on a literal whose length has its top bit set. The
 * `hysnappy` decoder detaches a buffer whenever its memory grows, which permanently slows every typed-array loop in
 * the thread.
 */

import type { Kernels } from "../../wasm/kernels.ts";
import { littleEndian } from "../binary/bytes.ts";
import { Output } from "./output.ts";

/** A literal's tag of this value or more gives the size of the length field, instead of the length itself. */
const LONG_LITERAL = 60;

export function decompressSnappy(input: Uint8Array, target: Uint8Array, kernels?: Kernels): number {
  const length = kernels?.decompressSnappy(input.byteOffset, input.length, target.byteOffset, target.length) ?? -1;
  if (length >= 0) return length;

  const output = new Output(target);
  // Skips the uncompressed size, which is a varint.
  let at = input.findIndex((byte) => byte < 128) + 1;
  while (at < input.length) {
    const tag = input[at++];
    const kind = tag & 3;
    const rest = tag >> 2;
    if (kind === 0) {
      const width = rest < LONG_LITERAL ? 0 : rest - LONG_LITERAL + 1;
      const count = (width === 0 ? rest : littleEndian(input, at, width)) + 1;
      output.literal(input, at + width, count);
      at += width + count;
    } else if (kind === 1) output.repeat(((tag >> 5) << 8) + input[at++], (rest & 7) + 4);
    else if (kind === 2) output.repeat(input[at++] + (input[at++] << 8), rest + 1);
    else {
      output.repeat(littleEndian(input, at, 4), rest + 1);
      at += 4;
    }
  }
  return output.length;
}
