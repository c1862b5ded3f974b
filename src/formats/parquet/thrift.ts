/**
 * Validates Thrift's compact encoding without building anything. hyparquet allocates a list at its stated length and
 * reads integers of any length, so it is given only validated bytes.
 */

import { dataViewOf } from "../binary/bytes.ts";

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12];
const MAX_VARINT_BYTES = 10;
/** Parquet's structures nest less than half as deep. */
const MAX_DEPTH = 32;

/** The cursor that hyparquet's decoders take. */
export const readerOf = (bytes: Uint8Array) => ({ bytes, view: dataViewOf(bytes), offset: 0 });

export class ThriftCursor {
  readonly #bytes: Uint8Array;
  #at: number;

  constructor(bytes: Uint8Array, at = 0) {
    this.#bytes = bytes;
    this.#at = at;
  }

  byte(): number {
    this.skip(1);
    return this.#bytes[this.#at - 1];
  }

  skip(count: number): void {
    this.#at += count;
    if (this.#at > this.#bytes.length) throw new Error("a header ends too early");
  }

  /** The result is exact up to 2^53. */
  varint(): number {
    for (let value = 0, scale = 1, length = 0; length < MAX_VARINT_BYTES; length++, scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new Error("a header has an integer of more than 64 bits");
  }

  struct(depth = 0): void {
    for (let head = this.byte(); (head & 15) !== 0; head = this.byte()) {
      const type = head & 15;
      if (head < 16) this.varint(); // The field's id, when it is not stored as a delta.
      if (type !== TRUE && type !== FALSE) this.#value(type, depth + 1);
    }
  }

  #value(type: number, depth: number): void {
    if (depth > MAX_DEPTH) throw new Error("a header nests too deeply");
    if (type === TRUE || type === FALSE || type === BYTE) this.skip(1);
    else if (type === I16 || type === I32 || type === I64) this.varint();
    else if (type === DOUBLE) this.skip(8);
    else if (type === BINARY) this.skip(this.varint());
    else if (type === STRUCT) this.struct(depth);
    else if (type === LIST) {
      const head = this.byte();
      for (let left = head >> 4 === 15 ? this.varint() : head >> 4; left > 0; left--) this.#value(head & 15, depth + 1);
    } else throw new Error("a header has a value of no known type");
  }
}
