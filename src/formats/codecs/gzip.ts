/** Gzip pages, for hosts that lack `node:zlib`. */

import { Gunzip } from "fflate";
import { crc32 } from "../../core/crc32.ts";
import { int32At } from "../binary/bytes.ts";
import { piecesOf } from "../file/chunks.ts";

/** Deflate expands at most a thousandfold, so a piece of this size bounds what a damaged page can allocate. */
const PIECE_BYTES = 1 << 14;
/** A gzip stream is one or more members, each of which ends with the checksum and the length of its contents. */
const TRAILER_BYTES = 8;

/** Returns the length written, and throws if `output` is too short. fflate verifies no checksum, so this does. */
export function decompressGzip(input: Uint8Array, output: Uint8Array): number {
  let length = 0;
  let memberStart = 0;
  const stream = new Gunzip((plain) => {
    if (plain.length > output.length - length) throw new Error("a compressed block is longer than it says");
    output.set(plain, length);
    length += plain.length;
  });
  const checkMember = (end: number): void => {
    if (
      end < TRAILER_BYTES ||
      int32At(input, end - TRAILER_BYTES) !== (crc32(output.subarray(memberStart, length)) | 0)
    )
      throw new Error("a compressed block fails its checksum");
    memberStart = length;
  };
  stream.onmember = checkMember;
  for (const piece of piecesOf(input, PIECE_BYTES)) stream.push(piece);
  checkMember(input.length);
  return length;
}
