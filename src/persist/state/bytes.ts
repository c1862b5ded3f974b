/** Little-endian binary I/O. Reads are bounds-checked, so a corrupt length cannot cause a large allocation. */

import { type ArrayClass, grown } from "../../columns/arrays.ts";
import { SinterError } from "../../core/errors.ts";

export const damaged = (detail: string): SinterError =>
  new SinterError("STATE_DAMAGED", `The stored state is damaged: ${detail}.`, {
    hint: "Restore an earlier copy, or compute it again.",
  });

export class ByteWriter {
  #bytes = new Uint8Array(256);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  uint8(value: number): void {
    const at = this.#advance(1);
    this.#bytes[at] = value;
  }

  uint32(value: number): void {
    const at = this.#advance(4);
    this.#view.setUint32(at, value, true);
  }

  float64(value: number): void {
    const at = this.#advance(8);
    this.#view.setFloat64(at, value, true);
  }

  /** Writes the bytes of a typed array, without a length prefix. */
  raw({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const at = this.#advance(byteLength);
    this.#bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
  }

  /** Writes Latin-1 or UTF-16, which keeps lone surrogates. The prefix is twice the length, plus one for UTF-16. */
  string(text: string): void {
    const wide = /[\u0100-\uffff]/.test(text);
    this.uint32(2 * text.length + Number(wide));
    const at = this.#advance(text.length << Number(wide));
    for (let i = 0; i < text.length; i++) {
      if (wide) this.#view.setUint16(at + 2 * i, text.charCodeAt(i), true);
      else this.#bytes[at + i] = text.charCodeAt(i);
    }
  }

  /** A view of the bytes written so far, which is valid until the next write. */
  get written(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  #advance(count: number): number {
    const start = this.#length;
    this.#length += count;
    if (this.#length > this.#bytes.length) {
      this.#bytes = grown(this.#bytes, Math.max(this.#length, 2 * this.#bytes.length));
      this.#view = new DataView(this.#bytes.buffer);
    }
    return start;
  }
}

export class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  uint8(): number {
    return this.#bytes[this.#advance(1)];
  }

  uint32(): number {
    return this.#view.getUint32(this.#advance(4), true);
  }

  float64(): number {
    return this.#view.getFloat64(this.#advance(8), true);
  }

  raw<T extends ArrayBufferView>(Class: ArrayClass<T>, length: number): T {
    const start = this.#advance(length * Class.BYTES_PER_ELEMENT);
    const array = new Class(length);
    new Uint8Array(array.buffer).set(this.#bytes.subarray(start, this.#position));
    return array;
  }

  string(): string {
    const head = this.uint32();
    const start = head % 2 === 0 ? this.#advance(head / 2) : -1;
    const units = start < 0 ? this.raw(Uint16Array, head >>> 1) : this.#bytes.subarray(start, this.#position);
    let text = "";
    for (let i = 0; i < units.length; i += 4096)
      text += Reflect.apply(String.fromCharCode, null, units.subarray(i, i + 4096));
    return text;
  }

  /** Reads `count` items, each of which must take at least one byte. */
  list<T>(count: number, read: () => T): T[] {
    if (count > this.remaining) throw damaged("it ends too soon");
    return Array.from({ length: count }, read);
  }

  #advance(count: number): number {
    if (count > this.remaining) throw damaged("it ends too soon");
    this.#position += count;
    return this.#position - count;
  }
}
