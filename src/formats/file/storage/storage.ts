/** Where a file's bytes are kept: on disk, in memory, in a stream or at a URL. */

import { SinterError } from "../../../core/errors.ts";
import type { RandomAccessFile } from "../../binary/bytes.ts";

export interface Storage {
  /** The file's name in messages. Its extension helps to detect the format. */
  readonly name: string;
  /** Unknown for a stream. */
  readonly size: number | undefined;
  /** Whether `read` may be called again. */
  readonly canRestart: boolean;
  /** The bytes as they are stored. A stream or a download is never split, and ignores the range. */
  read(from: number, to: number): AsyncIterable<Uint8Array>;
  /** Set if any range can be read synchronously. */
  readonly file?: RandomAccessFile | Uint8Array;
  /** Set if ranges can be read after `Bytes.load`, which only the Parquet reader calls. */
  readonly loadedFile?: RandomAccessFile;
  /** Doubts about the bytes that have been read. */
  warnings?(): string[];
  close?(): void;
}

/** `subject` starts the message. */
export function tooLargeToBuffer(subject: string, limit: number, remedy: string): SinterError {
  const reason = `${subject} must be held in memory, and comes to more than ${limit} bytes.`;
  return new SinterError("LIMIT_EXCEEDED", reason, { hint: `${remedy}, or raise maxBufferedBytes.` });
}

/** The message of what a host threw. `fetch` in Node gives the useful part as the cause. */
export function detailOf(error: unknown): string {
  const { message, cause } = Object(error);
  return String(cause?.message || cause?.code || message || error).replace(/\.?\s*$/, "");
}

/** Gives a failure the name of its file. */
export function namedFailure(cause: unknown, name: string): SinterError {
  if (cause instanceof SinterError) return new SinterError(cause.code, `${name}: ${cause.reason}`, cause);
  return new SinterError("FAILED_READ_FILE", `Cannot read ${name}: ${detailOf(cause)}.`, { cause });
}
