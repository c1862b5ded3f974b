/** Streaming gzip decompression, with a guard against decompression bombs. */

import { pipeline, Readable } from "node:stream";
import { SinterError } from "../../core/errors.ts";

const LF = 10;
const CHUNK_BYTES = 1 << 18;
/** Real data seldom compresses more than 50 times. One repeated byte compresses 1,000 times. */
const MAX_PLAUSIBLE_RATIO = 500;
/** Once a file's output reaches this share of the limit, its total size is extrapolated from the ratio so far. */
const SAMPLED_SHARE = 1 / 16;

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

export const isGzipFailure = (cause: unknown): boolean =>
  String((cause as NodeJS.ErrnoException).code).startsWith("Z_");

/**
 * The output may have any size at a plausible ratio, and otherwise at most `limit` bytes. A pipe has no `totalBytes`.
 */
export async function* gunzip(
  chunks: AsyncIterable<Buffer>,
  { name, totalBytes }: { readonly name: string; readonly totalBytes: number | undefined },
  limit: number,
): AsyncGenerator<Buffer> {
  const { createGunzip } = await import("node:zlib");
  const unpacker = createGunzip({ chunkSize: CHUNK_BYTES });
  let length = 0;
  // An error in either stream is thrown by the iteration.
  for await (const chunk of pipeline(Readable.from(chunks, { objectMode: false }), unpacker, () => {})) {
    length += chunk.length;
    const ratio = length / unpacker.bytesWritten;
    const expected = totalBytes !== undefined && length > limit * SAMPLED_SHARE ? ratio * totalBytes : length;
    if (ratio > MAX_PLAUSIBLE_RATIO && expected > limit) {
      const reason = `${name} unpacks to over ${MAX_PLAUSIBLE_RATIO} times its size, and at that rate to more than ${limit} bytes.`;
      throw new SinterError("LIMIT_EXCEEDED", reason, { hint: "If the file is valid, raise maxUnpackedBytes." });
    }
    yield chunk;
  }
}

/** The line at which damaged gzip fails, if it holds text. This is a second pass, so valid files pay nothing for it. */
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
  // The pipeline finishes when all input is written, which is before zlib detects a truncated end.
  await new Promise((ended) => unpacked.on("error", ended).on("close", ended));
  return isText ? line : undefined;
}
