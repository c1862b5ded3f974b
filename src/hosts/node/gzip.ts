/** Unpacking gzip as it streams. */

import { pipeline, Readable } from "node:stream";
import { SinterError } from "../../core/errors.ts";

const LF = 10;
const CHUNK_BYTES = 1 << 18;
/** Data seldom packs to less than a fiftieth of its size. One byte over and over packs to a thousandth. */
const LIKELY_RATIO = 500;
/** A file is judged by its start once that comes to this share of the limit. */
const SAMPLED_SHARE = 1 / 16;

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

export const isGzipFailure = (cause: unknown): boolean =>
  String((cause as NodeJS.ErrnoException).code).startsWith("Z_");

/** It may come to any size at a likely ratio, and otherwise to `most` bytes. A pipe has no `totalBytes`. */
export async function* gunzip(
  chunks: AsyncIterable<Buffer>,
  { name, totalBytes }: { readonly name: string; readonly totalBytes: number | undefined },
  most: number,
): AsyncGenerator<Buffer> {
  const { createGunzip } = await import("node:zlib");
  const unpacker = createGunzip({ chunkSize: CHUNK_BYTES });
  let length = 0;
  // A failure of either stream comes out of the iteration.
  for await (const chunk of pipeline(Readable.from(chunks, { objectMode: false }), unpacker, () => {})) {
    length += chunk.length;
    const ratio = length / unpacker.bytesWritten;
    const expected = totalBytes !== undefined && length > most * SAMPLED_SHARE ? ratio * totalBytes : length;
    if (ratio > LIKELY_RATIO && expected > most) {
      const reason = `${name} unpacks to over ${LIKELY_RATIO} times its size, and at that rate to more than ${most} bytes.`;
      throw new SinterError("LIMIT_EXCEEDED", reason, { hint: "If the file is sound, raise maxUnpackedBytes." });
    }
    yield chunk;
  }
}

/** The line on which damaged gzip gives out, if it holds text. Counting on a second pass spares sound files the work. */
export async function lastLineUnpacked(chunks: AsyncIterable<Buffer>): Promise<number | undefined> {
  const { createGunzip } = await import("node:zlib");
  let line = 1;
  let isText = true;
  // A listener also gets the bytes just before the failure, which an iterator drops.
  const unpacked = createGunzip().on("data", (bytes: Buffer) => {
    isText &&= !bytes.includes(0);
    for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) line++;
  });
  pipeline(Readable.from(chunks, { objectMode: false }), unpacked, () => {});
  // The pipeline is done once all is written, which is before a missing end is noticed.
  await new Promise((ended) => unpacked.on("error", ended).on("close", ended));
  return isText ? line : undefined;
}
