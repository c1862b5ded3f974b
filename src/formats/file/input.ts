/** Reads the decompressed bytes of a file, wherever it is stored. */

import { SinterError } from "../../core/errors.ts";
import type { Split } from "../../exec/scan.ts";
import { signalChecker } from "../stream.ts";
import { concatBytes, NO_BYTES } from "./chunks.ts";
import { GzipFailure, gunzip, isGzip, lastLineUnpacked } from "./gzip.ts";
import { DEFAULT_LIMITS, type ReadFileOptions } from "./options.ts";
import { type ByteSource, HEAD_BYTES } from "./source.ts";
import { type Storage, tooLargeToBuffer } from "./storage/storage.ts";

export class ByteInput implements ByteSource {
  readonly name: string;
  readonly totalBytes: number | undefined;
  bytes = 0;
  /** Known once reading has begun. */
  isCompressed = false;
  readonly #storage: Storage;
  readonly #signal: AbortSignal | undefined;
  readonly #maxUnpackedBytes: number;

  constructor(storage: Storage, options: ReadFileOptions) {
    this.name = storage.name;
    this.totalBytes = storage.size;
    this.#storage = storage;
    this.#signal = options.signal;
    this.#maxUnpackedBytes = options.maxUnpackedBytes ?? DEFAULT_LIMITS.maxUnpackedBytes;
  }

  get canRestart(): boolean {
    return this.#storage.canRestart;
  }

  async *chunks(end?: number): AsyncGenerator<Uint8Array> {
    const stored = withHead(this.#stored(0, end));
    const checkSignal = signalChecker(this.#signal);
    try {
      const first = await stored.next();
      if (first.done) return;
      this.isCompressed = isGzip(first.value);
      const all = prepend(first.value, stored);
      for await (const chunk of this.isCompressed ? withHead(gunzip(copies(all), this, this.#maxUnpackedBytes)) : all) {
        await checkSignal();
        yield chunk;
      }
    } catch (cause) {
      this.#signal?.throwIfAborted();
      if (!(cause instanceof GzipFailure)) throw cause;
      const line = this.canRestart ? await lastLineUnpacked(copies(this.#stored(0, end))) : undefined;
      this.#signal?.throwIfAborted();
      const place = line === undefined ? "" : `, and unpacks no further than line ${line}`;
      const reason = `${this.name} is truncated or corrupt${place}: gzip reports "${cause.message}".`;
      throw new SinterError("FAILED_READ_FILE", reason, {
        hint: "Fetch or compress the file again.",
        cause: cause.cause,
      });
    } finally {
      // A decompressor may be waiting on an idle pipe, so this must not wait for it.
      stored.return(undefined).catch(() => {});
    }
  }

  async *range({ from, to }: Split): AsyncGenerator<Uint8Array> {
    if (from < to) yield* this.#stored(from, to);
  }

  async head(): Promise<Uint8Array> {
    for await (const chunk of this.chunks()) return chunk;
    return NO_BYTES;
  }

  /** Reads all of the contents into memory. */
  async whole(maxBufferedBytes: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of copies(this.chunks())) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxBufferedBytes)
        throw tooLargeToBuffer(this.name, maxBufferedBytes, "Save it as an uncompressed file");
    }
    return concatBytes(chunks);
  }

  close(): void {
    this.#storage.close?.();
  }

  async *#stored(start: number, end = Infinity): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of this.#storage.read(start, end)) {
      bytes += chunk.length;
      this.bytes = bytes;
      yield chunk;
    }
  }
}

/** Joins the first chunks until they come to `HEAD_BYTES`. */
async function* withHead(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    head.push(length < HEAD_BYTES ? new Uint8Array(chunk) : chunk);
    if (length < HEAD_BYTES) continue;
    yield head.length === 1 ? chunk : concatBytes(head);
    head = [];
  }
  if (head.length > 0 && length > 0) yield concatBytes(head);
}

/** For a reader that keeps a chunk after it has asked for the next. */
async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

async function* prepend(first: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield first;
  yield* rest;
}
