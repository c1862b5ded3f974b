/** Streams, which can be read again only while their start is buffered. */

import { SinterError } from "../../../core/errors.ts";
import { piecesOf } from "../chunks.ts";
import type { Storage } from "./storage.ts";

/** How much of a pipe is buffered, so that it can be read again. */
const REPLAY_BYTES = 16 << 20;

export interface ByteStream {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Also ends a pending read. */
  close(): void;
  /** Converts what `chunks` threw into the error to report. */
  failure(cause: unknown): unknown;
}

/** A stream that can be replayed from its start until more than `REPLAY_BYTES` have been read. */
export class Pipe implements Storage {
  readonly name: string;
  readonly size = undefined;
  readonly #stream: ByteStream;
  readonly #signal: AbortSignal | undefined;
  readonly #iterator = this.#pieces();
  /** The chunks are buffered as promises, so that a pass abandoned during a pending read loses no chunk. */
  #buffered: Promise<IteratorResult<Uint8Array>>[] | undefined = [];

  constructor(stream: ByteStream, name: string, signal: AbortSignal | undefined) {
    this.name = name;
    this.#stream = stream;
    this.#signal = signal;
    signal?.addEventListener("abort", this.close);
  }

  get canRestart(): boolean {
    return this.#buffered !== undefined;
  }

  async *read(): AsyncGenerator<Uint8Array> {
    if (!this.#buffered) {
      throw new SinterError("FAILED_READ_FILE", "A pipe cannot be read twice.", { hint: "Save it to a file first." });
    }
    for (let position = 0, bytes = 0; ; position++) {
      this.#signal?.throwIfAborted();
      if (bytes > REPLAY_BYTES) this.#buffered = undefined;
      if (this.#buffered?.length === position) this.#buffered.push(this.#iterator.next());
      const { done, value } = await (this.#buffered?.[position] ?? this.#iterator.next());
      // A stream that an abort has closed must not pass for a whole one.
      this.#signal?.throwIfAborted();
      if (done) return;
      bytes += value.length;
      yield value;
    }
  }

  readonly close = (): void => {
    this.#signal?.removeEventListener("abort", this.close);
    this.#stream.close();
  };

  async *#pieces(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of this.#stream.chunks) yield* piecesOf(chunk);
    } catch (cause) {
      throw this.#stream.failure(cause);
    }
  }
}

/** It uses a reader, because not every browser can iterate over a stream. No stream means no bytes. */
export function webStream(stream: ReadableStream | null, failure: ByteStream["failure"]): ByteStream {
  const reader = stream?.getReader();
  async function* chunks(): AsyncGenerator<Uint8Array> {
    while (reader) {
      const { done, value } = await reader.read();
      if (done) return;
      if (!ArrayBuffer.isView(value)) {
        const hint = "Pipe a stream of strings through a TextEncoderStream.";
        throw new SinterError("INVALID_INPUT", "A stream's chunks must be bytes.", { hint });
      }
      yield new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    }
  }
  return { chunks: chunks(), close: () => void reader?.cancel().catch(() => {}), failure };
}
