/**
 * Strings held as UTF-8. A heap has each string after its length, which takes four bytes, and a column refers to a string
 * by the offset of its first byte. This is Parquet's PLAIN encoding, so a page of a file is a heap as it stands.
 */

import { SinterError } from "../../core/errors.ts";
import { countBytes } from "../../core/values/code-points.ts";
import { asText, decodeAscii, decodeUtf8 } from "../../core/values/utf8.ts";

/** Its strings are valid UTF-8. */
export interface Heap {
  readonly bytes: Uint8Array;
  /** The same memory, for reading four bytes at a time. */
  readonly view: DataView;
  /** Every string is known to be ASCII, so a byte is a code point. */
  readonly isAscii: boolean;
}

export const LENGTH_BYTES = 4;
/** Offsets are 32-bit integers. */
export const MAX_HEAP_BYTES: number = 2 ** 31 - 1;

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

export const heapOf = (bytes: Uint8Array, isAscii: boolean): Heap => ({
  bytes: asText(bytes),
  view: viewOf(bytes),
  isAscii,
});

/** The offset after the string that begins at `start`. */
export const endOf = ({ view }: Heap, start: number): number => (start + view.getInt32(start - LENGTH_BYTES, true)) | 0;

export const decodeRange = ({ bytes, isAscii }: Heap, start: number, end: number): string =>
  (isAscii ? decodeAscii : decodeUtf8)(bytes, start, end);

export const stringAt = (heap: Heap, start: number): string => decodeRange(heap, start, endOf(heap, start));

const HIGH_BITS = 0x80808080;

/** Appends to a heap. What it has written never changes, so a heap that was taken from it stays valid. */
export class HeapWriter {
  bytes: Uint8Array;
  view: DataView;
  length = 0;
  /** Every bit that is set in any word of the strings. */
  #bits = 0;
  readonly #allocate: (length: number) => Uint8Array;

  /** It writes into `bytes` until those are full. They, and the arrays that `allocate` gives, may hold anything. */
  constructor(
    bytes: Uint8Array = new Uint8Array(256),
    allocate = (length: number): Uint8Array => new Uint8Array(length),
  ) {
    this.#allocate = allocate;
    this.bytes = bytes;
    this.view = viewOf(this.bytes);
  }

  get heap(): Heap {
    return heapOf(this.bytes.subarray(0, this.length), (this.#bits & HIGH_BITS) === 0);
  }

  /** Copies a string, and returns its offset. `gap` bytes are left free before its length. */
  append(source: DataView, start: number, end: number, gap = 0): number {
    const length = (end - start) | 0;
    const offset = this.#reserve(gap, length);
    const { view } = this;
    let bits = 0;
    if (length < 4) {
      for (let i = 0; i < length; i++) {
        bits |= source.getUint8(start + i);
        view.setUint8(offset + i, source.getUint8(start + i));
      }
    } else {
      for (let i = 0; i < length - 4; i += 4) {
        const word = source.getInt32((start + i) | 0, true);
        bits |= word;
        view.setInt32((offset + i) | 0, word, true);
      }
      // The last word may overlap the one before it.
      bits |= source.getInt32(end - 4, true);
      view.setInt32(offset + length - 4, source.getInt32(end - 4, true), true);
    }
    this.#bits |= bits;
    this.length = offset + length;
    view.setInt32(offset - LENGTH_BYTES, length, true);
    return offset;
  }

  /** Copies a whole heap, and returns what to add to its offsets. */
  appendHeap({ bytes, isAscii }: Heap): number {
    const shift = this.length;
    if (shift + bytes.length > this.bytes.length) this.#grow(shift + bytes.length);
    this.bytes.set(bytes, shift);
    this.length += bytes.length;
    if (!isAscii) this.#bits = HIGH_BITS;
    return shift;
  }

  /** Encodes a string, and returns its offset. A lone surrogate takes three bytes, which are not valid UTF-8. */
  appendString(text: string): number {
    const isRoomy = this.length + LENGTH_BYTES + 3 * text.length <= this.bytes.length;
    const offset = this.#reserve(0, isRoomy ? 0 : countBytes(text));
    const { bytes } = this;
    let at = offset;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x80) {
        bytes[at++] = unit;
        continue;
      }
      const point = text.codePointAt(i) as number;
      const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      bytes[at++] = (0xff80 >> trailing) | (point >> (6 * trailing));
      for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((point >> shift) & 0x3f);
      if (trailing === 3) i++;
      this.#bits = HIGH_BITS;
    }
    this.length = at;
    this.view.setInt32(offset - LENGTH_BYTES, at - offset, true);
    return offset;
  }

  #reserve(gap: number, length: number): number {
    const offset = this.length + gap + LENGTH_BYTES;
    if (offset + length > this.bytes.length) this.#grow(offset + length);
    return offset;
  }

  /** It grows fourfold, since memory that is never touched costs nothing. */
  #grow(needed: number): void {
    if (needed > MAX_HEAP_BYTES) {
      throw new SinterError("LIMIT_EXCEEDED", "The distinct strings of one column take more than 2 GB.", {
        hint: "Group or sort by fewer strings, or by shorter ones.",
      });
    }
    const bytes = this.#allocate(Math.min(4 * needed, MAX_HEAP_BYTES));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }
}
