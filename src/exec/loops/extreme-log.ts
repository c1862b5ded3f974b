import { grown } from "../../columns/arrays.ts";
import { abbreviate, compareRanges, compareWords } from "../../columns/utf8/compare.ts";
import { copyBytes, decodeRange, grownHeap, type Heap, heapOf } from "../../columns/utf8/heap.ts";
import type { Value } from "../../core/types/types.ts";
import { compareStrings } from "../../core/values/text.ts";

/** A group's string takes four numbers: its start, or 0 if it has none, its end, the end of its room and its abbreviated key. */
const WIDTH = 4;
/** A short string's key is read from the four bytes before its end. */
const FIRST_START = 4;

/**
 * Each group's least or greatest string among those that have come as UTF-8. They stay bytes, and are decoded and compared
 * with the group's slot only when the slots are wanted.
 */
export class ExtremeLog {
  /** 1 to keep the greatest, and -1 the least. */
  readonly #sign: number;
  #places = new Int32Array(0);
  #heap = heapOf(new Uint8Array(0), false);
  #used = FIRST_START;
  /** What every string so far starts with. The keys come after it. */
  #prefix: string | undefined;
  #skipped = 0;

  constructor(sign: number) {
    this.#sign = sign;
  }

  get bytes(): number {
    return this.#places.byteLength + this.#used;
  }

  /** Makes room for the groups below `positions`, whose next strings all start with `prefix`. */
  prepare(positions: number, prefix: string): this {
    if (this.#places.length < WIDTH * positions) this.#places = grown(this.#places, WIDTH * positions);
    if (this.#prefix === prefix || this.#prefix === "") return this;
    this.#prefix = this.#prefix === undefined ? prefix : "";
    this.#skipped = this.#prefix.length;
    const places = this.#places;
    for (let at = 0; at < places.length; at += WIDTH)
      if (places[at] !== 0) places[at + 3] = abbreviate(this.#heap.view, places[at], places[at + 1]);
    return this;
  }

  add(group: number, heap: Heap, start: number, end: number): void {
    const places = this.#places;
    const at = WIDTH * group;
    const key = abbreviate(heap.view, (start + this.#skipped) | 0, end);
    if (places[at] === 0 || key === places[at + 3] || compareWords(key, places[at + 3]) === this.#sign)
      this.#keepIfBetter(at, heap, start, end, key);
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
    this.#used = FIRST_START;
    this.#prefix = undefined;
  }

  #keepIfBetter(at: number, heap: Heap, start: number, end: number, key: number): void {
    const places = this.#places;
    if (places[at] !== 0 && key === places[at + 3]) {
      const skipped = this.#skipped;
      const order = compareRanges(heap, start + skipped, end, this.#heap, places[at] + skipped, places[at + 1]);
      if (Math.imul(this.#sign, order) <= 0) return;
    }
    const length = end - start;
    if (places[at] === 0 || places[at] + length > places[at + 2]) {
      places[at] = this.#used;
      // Room to spare bounds the bytes that a group leaves behind as its strings grow.
      this.#used += length + (length >> 1);
      places[at + 2] = this.#used;
      if (this.#used > this.#heap.bytes.length) this.#heap = heapOf(grownHeap(this.#heap.bytes, this.#used), false);
    }
    copyBytes(heap.view, start, this.#heap.view, places[at], length);
    places[at + 1] = places[at] + length;
    places[at + 3] = key;
  }
}
