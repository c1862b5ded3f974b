/** Reads the decompressed bytes of a file or a pipe. A file can be read repeatedly, and a pipe while it is buffered. */

import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal, type Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { SinterError } from "../../core/errors.ts";
import type { Split } from "../../exec/scan.ts";
import type { RandomAccessFile } from "../../formats/binary/bytes.ts";
import { DEFAULT_LIMITS, type ReadFileOptions } from "../../formats/file/options.ts";
import { type ByteSource, HEAD_BYTES } from "../../formats/file/source.ts";
import { diskFile } from "./disk-file.ts";
import { gunzip, isGzip, isGzipFailure, lastLineUnpacked } from "./gzip.ts";

const CHUNK_BYTES = 1 << 20;
/** How much of a pipe is buffered, so that it can be read again. */
const REPLAY_BYTES = 16 << 20;

export class ByteInput implements ByteSource {
  readonly name: string;
  readonly totalBytes: number | undefined;
  bytes = 0;
  /** Known once reading has begun. */
  isCompressed = false;
  readonly #pipe: Pipe | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #maxUnpackedBytes: number;

  /** `-` is standard input. */
  static async open(path: string, options: ReadFileOptions): Promise<ByteInput> {
    const { signal } = options;
    if (path === "-") return new ByteInput("standard input", new Pipe(process.stdin, signal), options);
    const stats = await stat(path).catch((cause) => Promise.reject(readFailure(cause, path)));
    return new ByteInput(path, stats.isFile() ? stats.size : new Pipe(createReadStream(path), signal), options);
  }

  constructor(name: string, sizeOrPipe: number | Pipe, options: ReadFileOptions) {
    this.name = name;
    if (typeof sizeOrPipe === "number") this.totalBytes = sizeOrPipe;
    else this.#pipe = sizeOrPipe;
    this.#signal = options.signal;
    this.#maxUnpackedBytes = options.maxUnpackedBytes ?? DEFAULT_LIMITS.maxUnpackedBytes;
  }

  get canRestart(): boolean {
    return this.#pipe?.canRestart ?? true;
  }

  async *chunks(end?: number): AsyncGenerator<Buffer> {
    const stored = withHead(this.#stored(0, end));
    try {
      const first = await stored.next();
      if (first.done) return;
      this.isCompressed = isGzip(first.value);
      const all = prepend(first.value, stored);
      for await (const chunk of this.isCompressed ? withHead(gunzip(all, this, this.#maxUnpackedBytes)) : all) {
        this.#signal?.throwIfAborted();
        yield chunk;
      }
    } catch (cause) {
      this.#signal?.throwIfAborted();
      const line = isGzipFailure(cause) && this.canRestart ? await lastLineUnpacked(this.#stored(0, end)) : undefined;
      this.#signal?.throwIfAborted();
      throw readFailure(cause, this.name, line);
    } finally {
      // A decompressor may be waiting on an idle pipe, so this must not wait for it.
      stored.return(undefined).catch(() => {});
    }
  }

  async *range({ from, to }: Split): AsyncGenerator<Buffer> {
    try {
      if (from < to) yield* this.#stored(from, to);
    } catch (cause) {
      throw readFailure(cause, this.name);
    }
  }

  async head(): Promise<Buffer> {
    for await (const chunk of this.chunks()) return chunk;
    return Buffer.alloc(0);
  }

  /** A plain file is read in place. The contents of a pipe or of gzip are read into memory. */
  async randomAccess(maxBufferedBytes: number): Promise<RandomAccessFile | Uint8Array> {
    if (!this.#pipe && !this.isCompressed) return diskFile(this.name);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of this.chunks()) {
      chunks.push(chunk);
      length += chunk.length;
      if (length <= maxBufferedBytes) continue;
      const reason = `${this.name} must be held in memory, and comes to more than ${maxBufferedBytes} bytes.`;
      const hint = "Save it as an uncompressed file, or raise maxBufferedBytes.";
      throw new SinterError("LIMIT_EXCEEDED", reason, { hint });
    }
    return Buffer.concat(chunks);
  }

  close(): void {
    this.#pipe?.close();
  }

  async *#stored(start: number, end = Infinity): AsyncGenerator<Buffer> {
    // Large buffers trigger garbage collection, which would be most of the work on many small files.
    const highWaterMark = Math.min(CHUNK_BYTES, Math.max(HEAD_BYTES, this.totalBytes ?? 0));
    const options = { start, end: end - 1, highWaterMark };
    let bytes = 0;
    for await (const chunk of this.#pipe?.chunks() ?? createReadStream(this.name, options)) {
      bytes += chunk.length;
      this.bytes = bytes;
      yield chunk;
    }
  }
}

/** A stream that can be replayed from its start until more than `REPLAY_BYTES` have been read. */
class Pipe {
  readonly #stream: Readable;
  readonly #iterator: AsyncIterator<Buffer>;
  /** The chunks are buffered as promises, so that a pass abandoned during a pending read loses no chunk. */
  #buffered: Promise<IteratorResult<Buffer>>[] | undefined = [];

  constructor(stream: Readable, signal: AbortSignal | undefined) {
    this.#stream = signal ? addAbortSignal(signal, stream) : stream;
    this.#iterator = stream[Symbol.asyncIterator]();
  }

  get canRestart(): boolean {
    return this.#buffered !== undefined;
  }

  async *chunks(): AsyncGenerator<Buffer> {
    if (!this.#buffered) {
      throw new SinterError("FAILED_READ_FILE", "A pipe cannot be read twice.", { hint: "Save it to a file first." });
    }
    for (let position = 0, bytes = 0; ; position++) {
      if (bytes > REPLAY_BYTES) this.#buffered = undefined;
      if (this.#buffered?.length === position) this.#buffered.push(this.#iterator.next());
      const { done, value } = await (this.#buffered?.[position] ?? this.#iterator.next());
      if (done) return;
      bytes += value.length;
      yield value;
    }
  }

  close(): void {
    this.#stream.destroy();
  }
}

async function* withHead(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes: Buffer = head?.length ? Buffer.concat([head, chunk]) : chunk;
    head = head && bytes.length < HEAD_BYTES ? bytes : undefined;
    if (!head) yield bytes;
  }
  if (head?.length) yield head;
}

async function* prepend(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}

export function readFailure(cause: unknown, name: string, line?: number): unknown {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  if (isGzipFailure(cause)) {
    const place = line === undefined ? "" : `, and unpacks no further than line ${line}`;
    const reason = `${name} is truncated or corrupt${place}: gzip reports "${message}".`;
    return new SinterError("FAILED_READ_FILE", reason, { hint: "Fetch or compress the file again.", cause });
  }
  if (code === "ENOENT") {
    const hint = "A path goes in single quotes and starts from the current directory: FROM 'data/sales.csv'.";
    return new SinterError("PATH_NOT_FOUND", `There is no file ${name}.`, { hint, cause });
  }
  const description = code === "ERR_INVALID_ARG_VALUE" ? "that is no path" : getSystemErrorMap().get(errno)?.[1];
  return description ? new SinterError("FAILED_READ_FILE", `Cannot read ${name}: ${description}.`, { cause }) : cause;
}
