/**
 * A group's rows are scattered in memory, so the caller's loop would stall on each cache miss in turn. Reading the next
 * few rows in a tight loop first lets the processor fetch them in parallel.
 */

export const PREFETCH_ROWS = 32;

export class Prefetcher {
  /** Holds what was read, so that the reads are not optimised away. */
  checksum = 0;
  readonly #order: Int32Array;
  /** Typed arrays are viewed as bytes, so that one monomorphic loop serves all of them. */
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

  /** Reads the next `PREFETCH_ROWS` rows of the grouped order, from position `start`. */
  prefetch(start: number): void {
    const order = this.#order;
    const end = Math.min(start + PREFETCH_ROWS, order.length);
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
