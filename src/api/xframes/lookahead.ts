/**
 * A group's rows lie far apart in memory, and a caller's loop waits for them one by one. A tight loop that touches the
 * next few rows first lets the processor fetch them together.
 */

export const LOOKAHEAD = 32;

export class Lookahead {
  /** Holds what was read, so that the reads are not optimised away. */
  checksum = 0;
  readonly #order: Int32Array;
  /** As bytes, so that one loop serves every class of array. */
  readonly #typed: { readonly bytes: Uint8Array; readonly width: number }[] = [];
  readonly #plain: (readonly unknown[])[] = [];

  /** Each array has an element for every row. */
  constructor(order: Int32Array, arrays: Iterable<ArrayBufferView | readonly unknown[]>) {
    this.#order = order;
    for (const array of arrays) {
      if (ArrayBuffer.isView(array)) {
        const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
        this.#typed.push({ bytes, width: Math.floor(bytes.length / order.length) });
      } else this.#plain.push(array);
    }
  }

  /** Touches the rows that come from this place in the order onwards. */
  touch(start: number): void {
    const order = this.#order;
    const end = Math.min(start + LOOKAHEAD, order.length);
    let checksum = this.checksum;
    for (const { bytes, width } of this.#typed) {
      for (let at = start; at < end; at++) checksum ^= bytes[order[at] * width];
    }
    for (const items of this.#plain) {
      for (let at = start; at < end; at++) checksum ^= typeof items[order[at]] === "string" ? 1 : 0;
    }
    this.checksum = checksum;
  }
}
