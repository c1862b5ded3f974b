/** Streaming gzip decompression, with a guard against decompression bombs. */

import { SinterError } from "../../core/errors.ts";
import { piecesOf } from "./chunks.ts";
import { detailOf } from "./storage/storage.ts";

const LF = 10;
const OUTPUT_BYTES = 1 << 18;
/** A `DecompressionStream` unpacks all that it is given at once, so it is given little. */
const INPUT_BYTES = 1 << 14;
/** Real data seldom compresses more than 50 times. One repeated byte compresses 1,000 times. */
const MAX_PLAUSIBLE_RATIO = 500;
/** Once a file's output reaches this share of the limit, its total size is extrapolated from the ratio so far. */
const SAMPLED_SHARE = 1 / 16;

type Chunks = AsyncIterable<Uint8Array>;

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** The decompressor has refused its input. */
export class GzipFailure extends Error {}

/**
 * The output may have any size at a plausible ratio, and otherwise at most `limit` bytes. A pipe has no `totalBytes`.
 */
export async function* gunzip(
  chunks: Chunks,
  { name, totalBytes }: { readonly name: string; readonly totalBytes: number | undefined },
  limit: number,
): AsyncGenerator<Uint8Array> {
  const zlib = startZlib(chunks, OUTPUT_BYTES);
  const input = zlib ?? { bytesWritten: 0 };
  let length = 0;
  try {
    for await (const chunk of zlib ?? unpackInStream(chunks, input)) {
      length += chunk.length;
      const ratio = length / input.bytesWritten;
      const expected = totalBytes !== undefined && length > limit * SAMPLED_SHARE ? ratio * totalBytes : length;
      if (ratio > MAX_PLAUSIBLE_RATIO && expected > limit) {
        const reason = `${name} unpacks to over ${MAX_PLAUSIBLE_RATIO} times its size, and at that rate to more than ${limit} bytes.`;
        throw new SinterError("LIMIT_EXCEEDED", reason, { hint: "If the file is valid, raise maxUnpackedBytes." });
      }
      yield chunk;
    }
  } catch (cause) {
    throw cause instanceof SinterError ? cause : new GzipFailure(detailOf(cause), { cause });
  }
}

/** Node's zlib, where the host has it. It is faster than the standard stream, and reads concatenated files. */
function startZlib(chunks: Chunks, chunkSize?: number) {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib) return undefined;
  const { pipeline, Readable } = globalThis.process.getBuiltinModule("node:stream");
  // An error in either stream is raised by the last.
  return pipeline(Readable.from(chunks, { objectMode: false }), zlib.createGunzip({ chunkSize }), () => {});
}

async function* unpackInStream(chunks: Chunks, input: { bytesWritten: number }): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      for (const piece of piecesOf(chunk, INPUT_BYTES)) {
        input.bytesWritten += piece.length;
        await writer.write(piece.slice());
      }
    }
    await writer.close();
  }
  // An error on either side is thrown by the reader.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield* piecesOf(next.value);
  } finally {
    reader.cancel().catch(() => {});
  }
}

/**
 * The line at which damaged gzip fails, if it holds text and the host has zlib. This is a second pass, so valid files
 * pay nothing for it.
 */
export async function lastLineUnpacked(chunks: Chunks): Promise<number | undefined> {
  const unpacked = startZlib(chunks);
  if (!unpacked) return undefined;
  let line = 1;
  let isText = true;
  // A listener also gets the bytes just before the failure, which an iterator drops.
  unpacked.on("data", (bytes: Uint8Array) => {
    isText &&= !bytes.includes(0);
    for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) line++;
  });
  // The pipeline finishes when all input is written, which is before zlib detects a truncated end.
  await new Promise((ended) => unpacked.on("error", ended).on("close", ended));
  return isText ? line : undefined;
}
