import { grown } from "../../columns/arrays.ts";
import { compareRanges } from "../../columns/utf8/compare.ts";
import { copyBytes, decodeRange, grownHeap, type Heap, heapOf } from "../../columns/utf8/heap.ts";
import type { Value } from "../../core/types/types.ts";
import { compareStrings } from "../../core/values/text.ts";

/** A group's string takes three numbers: its start, which is 0 while it has none, its end, and the end of its room. */
const WIDTH = 3;

/**
 * Each group's least or greatest string among those that have come as UTF-8. They stay bytes, and are decoded and compared
 * with the group's slot only when the slots are wanted.
 */
export class ExtremeLog {
  /** 1 to keep the greatest, and -1 the least. */
  readonly #sign: number;
  #places = new Int32Array(0);
  #heap = heapOf(new Uint8Array(0), false);
  #used = 1;

  constructor(sign: number) {
    this.#sign = sign;
  }

  get bytes(): number {
    return this.#places.byteLength + this.#used;
  }

  /** Makes room for the groups below `positions`. */
  reserve(positions: number): this {
    if (this.#places.length < WIDTH * positions) this.#places = grown(this.#places, WIDTH * positions);
    return this;
  }

  add(group: number, heap: Heap, start: number, end: number): void {
    const places = this.#places;
    const at = WIDTH * group;
    if (
      places[at] === 0 ||
      Math.imul(this.#sign, compareRanges(heap, start, end, this.#heap, places[at], places[at + 1])) > 0
    )
      this.#keep(at, heap, start, end);
  }

  /** Empties the log into the groups' slots. */
  flush(slots: Value[], nulls: Uint8Array): void {
    const places = this.#places;
    for (let at = 0, group = 0; at < places.length; at += WIDTH, group++) {
      if (places[at] === 0) continue;
      const text = decodeRange(this.#heap, places[at], places[at + 1]);
      if (nulls[group] || this.#sign * compareStrings(text, slots[group] as string) > 0) slots[group] = text;
      nulls[group] = 0;
    }
    this.#places = new Int32Array(0);
    this.#heap = heapOf(new Uint8Array(0), false);
    this.#used = 1;
  }

  #keep(at: number, { view }: Heap, start: number, end: number): void {
    const places = this.#places;
    const length = end - start;
    if (places[at] === 0 || places[at] + length > places[at + 2]) {
      places[at] = this.#used;
      // Room to spare bounds the bytes that a group leaves behind as its strings grow.
      this.#used += length + (length >> 1);
      places[at + 2] = this.#used;
      if (this.#used > this.#heap.bytes.length) this.#heap = heapOf(grownHeap(this.#heap.bytes, this.#used), false);
    }
    copyBytes(view, start, this.#heap.view, places[at], length);
    places[at + 1] = places[at] + length;
  }
}
