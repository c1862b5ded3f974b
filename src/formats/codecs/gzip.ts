/** Gzip pages, for hosts that lack `node:zlib`. */

import { Gunzip } from "fflate";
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
    if (end < TRAILER_BYTES || int32At(input, end - TRAILER_BYTES) !== crc32(output.subarray(memberStart, length)))
      throw new Error("a compressed block fails its checksum");
    memberStart = length;
  };
  stream.onmember = checkMember;
  for (const piece of piecesOf(input, PIECE_BYTES)) stream.push(piece);
  checkMember(input.length);
  return length;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  return ~crc;
}
