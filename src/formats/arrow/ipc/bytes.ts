/** A binary file that is read in parts, and the error for one that makes no sense. */

import { SinterError } from "../../../core/errors.ts";

export interface Bytes {
  readonly size: number;
  /** Throws if the range is not all there. */
  read(start: number, length: number): Uint8Array;
}

export function checkRange(size: number, start: number, length: number): void {
  if (!(start >= 0 && length >= 0 && start + length <= size)) throw new Error("it ends too early");
}

export const inMemory = (bytes: Uint8Array): Bytes => ({
  size: bytes.length,
  read(start, length) {
    checkRange(bytes.length, start, length);
    return new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
  },
});

export const int32At = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getInt32(at, true);

/** An unsigned integer of `width` bytes, or NaN if they are not all there. */
export function littleEndian(bytes: Uint8Array, at: number, width: number): number {
  let value = 0;
  for (let i = width - 1; i >= 0; i--) value = value * 256 + bytes[at + i];
  return value;
}

/** Whatever was thrown while decoding, as an error that names the file. */
export function unreadable(cause: unknown, name: string, format: string): SinterError {
  if (cause instanceof SinterError && cause.code !== "INVALID_INPUT") {
    return new SinterError(cause.code, `${name}: ${cause.reason}`, { hint: cause.hint, cause });
  }
  const detail = cause instanceof SinterError ? cause.reason : cause instanceof Error ? cause.message : String(cause);
  return new SinterError("FAILED_READ_FILE", `Cannot read ${name} as ${format}: ${detail.replace(/\.$/, "")}.`, {
    hint: "It may be cut short, damaged, or in another format. Write or copy it again.",
    cause,
  });
}
