/** One contiguous Arrow array, in a form that is the same whichever library or file it came from. */

import type { ArrayClass } from "../../columns/arrays.ts";
import { type Nulls, withNulls } from "../../columns/column.ts";
import { malformed } from "../binary/errors.ts";

export interface Chunk {
  readonly length: number;
  /** The bit offset of the first row in `validity` and in boolean `values`. Other buffers start at the first row. */
  readonly firstBit: number;
  /** Undefined when no row is null. */
  readonly validity?: ArrayBufferView | undefined;
  readonly values?: ArrayBufferView | undefined;
  readonly offsets?: ArrayBufferView | undefined;
  readonly sizes?: ArrayBufferView | undefined;
  /** The buffers that string views point into. */
  readonly texts?: readonly ArrayBufferView[] | undefined;
  readonly children: readonly Chunk[];
  readonly dictionary?: Dictionary | undefined;
}

export interface Dictionary {
  /** The cache key of the decoded dictionary, which is kept for as long as this object is alive. */
  readonly owner: object;
  /** An identity for each chunk. A delta dictionary has the parts of the dictionary that it extends, plus one. */
  readonly parts: readonly object[];
  /** Whether the dictionary's buffers can never change. */
  readonly immutable: boolean;
  chunks(): readonly Chunk[];
}

const EMPTY = new Uint8Array(0);

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView = EMPTY): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** A typed array over a buffer's first `length` elements. They are copied only if they are misaligned. */
export function view<T>(Class: ArrayClass<T>, source: ArrayBufferView | undefined, length: number): T {
  const bytes = bytesOf(source);
  const size = length * Class.BYTES_PER_ELEMENT;
  if (!(size >= 0 && size <= bytes.length)) throw malformed("a buffer is shorter than its rows need");
  const aligned = bytes.byteOffset % Class.BYTES_PER_ELEMENT === 0 ? bytes : bytes.slice(0, size);
  return new Class(aligned.buffer, aligned.byteOffset, length);
}

/** Expands a bitmap to one byte per bit, inverting the bits if `flip` is 1. */
export function unpackBits(bitmap: ArrayBufferView | undefined, { firstBit, length }: Chunk, flip: 0 | 1): Uint8Array {
  const bits = view(Uint8Array, bitmap, length && Math.ceil((firstBit + length) / 8));
  const flags = new Uint8Array(length);
  for (let row = 0, bit = firstBit; row < length; row++, bit++)
    flags[row] = ((bits[bit >>> 3] >> (bit & 7)) & 1) ^ flip;
  return flags;
}

export const nullsOf = (chunk: Chunk): Nulls => withNulls(chunk.validity && unpackBits(chunk.validity, chunk, 1));
