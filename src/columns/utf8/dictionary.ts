/** A hash table of byte strings. `HashTable` cannot be used here, because its keys have a fixed width. */

import { type ArrayClass, grown, type TypedValues } from "../arrays.ts";
import { mixWord } from "../hash.ts";
import { areEqual } from "./compare.ts";
import { HeapWriter, LENGTH_BYTES } from "./heap.ts";

/** The seed is random, so that a file cannot be crafted to make its strings collide. */
export const SEED: number = (Math.random() * 2 ** 32) | 0;
/** An entry's code comes before its length. */
const CODE_BYTES = 4;
const HEADER_BYTES = CODE_BYTES + LENGTH_BYTES;

/** Strings are looked up this many at a time, so that their cache misses overlap. */
const BLOCK = 128;
const HASHES = /* @__PURE__ */ new Int32Array(BLOCK);
const FETCHED = /* @__PURE__ */ new Int32Array(BLOCK);
/** A dictionary of up to this many bytes stays in the cache. */
const CACHED_BYTES = 1 << 18;

type Allocate = <T extends TypedValues>(Class: ArrayClass<T>, length: number) => T;

/** Mixes in eight bytes at a time, as two words that do not wait for each other. The kernel `findCells` does the same. */
function hashOf(view: DataView, start: number, end: number): number {
  const length = (end - start) | 0;
  let even = SEED ^ length;
  let odd = SEED;
  if (length >= 4) {
    let at = start;
    for (const last = (end - 8) | 0; at < last; at = (at + 8) | 0) {
      even = mixWord(even, view.getInt32(at, true));
      odd = mixWord(odd, view.getInt32((at + 4) | 0, true));
    }
    // The last two words may overlap those before them.
    even = mixWord(even, view.getInt32(Math.min(at, end - 4), true));
    odd = mixWord(odd, view.getInt32(end - 4, true));
  } else if (length > 0) {
    odd ^= view.getUint8(start) | (view.getUint8(start + (length >> 1)) << 8) | (view.getUint8(end - 1) << 16);
  }
  const hash = mixWord(Math.imul(even, 0x27d4eb2f), odd);
  return hash ^ (hash >>> 16);
}

/** The length of the slots for this many strings. */
const slotsFor = (strings: number): number => Math.max(4 * strings, Math.min(16 * strings, 1 << 15));

/** Gives each distinct byte string a code, counting from 0. */
export class ByteDictionary {
  size = 0;
  /** Open addressing, at most half full, and far less while that is cheap. A slot is a hash and an entry's offset, which is never 0. */
  slots: Int32Array;
  /** The distinct strings, in the order of their codes. */
  readonly entries: HeapWriter;
  /** Each code's offset in the entries. */
  offsets: Int32Array;
  readonly #allocate: Allocate;

  /** `allocate` gives arrays that may hold anything. */
  constructor(allocate: Allocate = (Class, length) => new Class(length)) {
    this.#allocate = allocate;
    this.slots = allocate(Int32Array, slotsFor(1 << 5)).fill(0);
    this.offsets = new Int32Array(1 << 5);
    this.entries = new HeapWriter(allocate(Uint8Array, 256), (length) => allocate(Uint8Array, length));
  }

  /** The code of the bytes from `start` up to `end`. A new string gets the value that `size` had before the call. */
  codeOf(view: DataView, start: number, end: number): number {
    return this.#probe(view, start, end, hashOf(view, start, end));
  }

  /** The same for `count` strings. A start of -1 stands for null, and gets the code -1. `codes` may be `starts`. */
  codesOf(view: DataView, starts: Int32Array, ends: Int32Array, count: number, codes: Int32Array): void {
    for (let from = 0; from < count; from += BLOCK) {
      const length = Math.min(BLOCK, count - from);
      for (let i = 0; i < length; i++)
        HASHES[i] = starts[from + i] < 0 ? 0 : hashOf(view, starts[from + i], ends[from + i]);
      if (this.entries.length > CACHED_BYTES) this.#prefetch(length);
      for (let i = 0, row = from; i < length; i++, row++)
        codes[row] = starts[row] < 0 ? -1 : this.#probe(view, starts[row], ends[row], HASHES[i]);
    }
  }

  /** The code of the entry at this offset. */
  codeAt(offset: number): number {
    return this.entries.view.getInt32(offset - HEADER_BYTES, true);
  }

  /** Brings each hash's first slot into the cache, and then the start of that slot's entry. */
  #prefetch(count: number): void {
    const { slots } = this;
    const { bytes } = this.entries;
    const mask = slots.length - 1;
    const last = bytes.length - 1;
    for (let i = 0; i < count; i++) FETCHED[i] = slots[((HASHES[i] << 1) & mask) | 1];
    for (let i = 0; i < count; i++)
      FETCHED[i] = bytes[Math.max(FETCHED[i] - HEADER_BYTES, 0)] + bytes[Math.min(FETCHED[i] + 56, last)];
  }

  #probe(view: DataView, start: number, end: number, hash: number): number {
    const { slots } = this;
    const own = this.entries.view;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (let offset = slots[slot | 1]; offset !== 0; offset = slots[slot | 1]) {
      const isFound =
        slots[slot] === hash &&
        own.getInt32(offset - LENGTH_BYTES, true) === end - start &&
        areEqual(own, offset, view, start, end - start);
      if (isFound) return own.getInt32(offset - HEADER_BYTES, true);
      slot = (slot + 2) & mask;
    }
    return this.#add(view, start, end, hash, slot);
  }

  #add(view: DataView, start: number, end: number, hash: number, slot: number): number {
    const code = this.size;
    const offset = this.entries.append(view, start, end, CODE_BYTES);
    this.entries.view.setInt32(offset - HEADER_BYTES, code, true);
    this.slots[slot] = hash;
    this.slots[slot | 1] = this.offsets[code] = offset;
    if (++this.size === this.offsets.length) this.#grow();
    return code;
  }

  #grow(): void {
    this.offsets = grown(this.offsets, 2 * this.size);
    const old = this.slots;
    if (slotsFor(this.offsets.length) === old.length) return;
    const slots = this.#allocate(Int32Array, slotsFor(this.offsets.length)).fill(0);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
