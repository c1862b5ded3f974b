/** Bytes and blobs, which can be read in any order and any number of times. */

import { SinterError } from "../../../core/errors.ts";
import { piecesOf } from "../chunks.ts";
import { DEFAULT_LIMITS, type ReadFileOptions } from "../options.ts";
import { rangedFile } from "./ranges.ts";
import { detailOf, namedFailure, type Storage } from "./storage.ts";

export const bytesStorage = (bytes: Uint8Array, name: string): Storage => ({
  name,
  size: bytes.length,
  canRestart: true,
  file: bytes,
  async *read(from, to) {
    yield* piecesOf(bytes.subarray(from, to));
  },
});

/** Each slice costs a browser a message to another process. */
const BLOB_SLICE_BYTES = 1 << 21;

export function blobStorage(blob: Blob, name: string, options: ReadFileOptions): Storage {
  const { signal, maxBufferedBytes = DEFAULT_LIMITS.maxBufferedBytes } = options;
  const { size } = blob;
  async function slice(from: number, to: number): Promise<Uint8Array> {
    signal?.throwIfAborted();
    try {
      return new Uint8Array(await blob.slice(from, to).arrayBuffer());
    } catch (cause) {
      const hint = "The file may have changed since it was chosen.";
      throw new SinterError("FAILED_READ_FILE", `${detailOf(cause)}.`, { hint, cause });
    }
  }
  return {
    name,
    size,
    canRestart: true,
    loadedFile: rangedFile(size, ({ from, to }) => slice(from, to), maxBufferedBytes),
    async *read(from, to) {
      const end = Math.min(to, size);
      const sliceAt = (at: number): Promise<Uint8Array> => {
        const bytes = slice(at, Math.min(at + BLOB_SLICE_BYTES, end));
        // If the reader stops first, nothing will wait for this.
        bytes.catch(() => {});
        return bytes;
      };
      // The host fetches each slice while the one before it is being read.
      for (let at = from, next = at < end ? sliceAt(at) : undefined; next; ) {
        const bytes = await next.catch((cause) => Promise.reject(namedFailure(cause, name)));
        at += BLOB_SLICE_BYTES;
        next = at < end ? sliceAt(at) : undefined;
        yield* piecesOf(bytes);
      }
    },
  };
}
