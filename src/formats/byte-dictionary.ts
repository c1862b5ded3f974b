/** A hash table of byte strings. `HashTable` cannot be used here, because its keys have a fixed width. */

import type { ArrayClass, TypedValues } from "../columns/arrays.ts";
import { mixWord } from "../columns/hash.ts";

/** The seed is random, so that a file cannot be crafted to make its strings collide. */
const SEED = (Math.random() * 2 ** 32) | 0;
/** Strings longer than this are copied with `set`, which is then faster than a loop. */
const SHORT = 32;

type Allocate = <T extends TypedValues>(Class: ArrayClass<T>, length: number) => T;

/** Mixes in four bytes at a time. The kernel that looks strings up does the same. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = SEED ^ (end - start);
  let at = start;
  for (; at + 4 <= end; at += 4)
    hash = mixWord(hash, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  let rest = 0;
  for (let shift = 0; at < end; shift += 8) rest |= bytes[at++] << shift;
  hash = mixWord(hash, rest);
  return hash ^ (hash >>> 16);
}

/** Gives each distinct byte string a code, counting from 0, so that a reader decodes each one only once. */
export class ByteDictionary {
  size = 0;
  /** Open addressing, never more than half full. A slot is a hash, and a code plus one. */
  #slots: Int32Array;
  /** The distinct strings, end to end. Code `c` runs from `bounds[c]` to `bounds[c + 1]`. */
  #bytes: Uint8Array;
  #bounds: Uint32Array;
  readonly #allocate: Allocate;

  /** `allocate` gives arrays that may hold anything. */
  constructor(allocate: Allocate = (Class, length) => new Class(length)) {
    this.#allocate = allocate;
    this.#slots = allocate(Int32Array, 2 << 6).fill(0);
    this.#bytes = allocate(Uint8Array, 256);
    this.#bounds = allocate(Uint32Array, (1 << 5) + 1).fill(0);
  }

  /** For the kernel that looks strings up. */
  get parts(): { slots: Int32Array; entries: Uint8Array; bounds: Uint32Array; seed: number } {
    return { slots: this.#slots, entries: this.#bytes, bounds: this.#bounds, seed: SEED };
  }

  get byteLength(): number {
    return this.#bounds[this.size];
  }

  /** The code of the bytes from `start` up to `end`. A new string gets the value that `size` had before the call. */
  codeOf(bytes: Uint8Array, start: number, end: number): number {
    const hash = hashOf(bytes, start, end);
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#holds(slots[slot + 1] - 1, bytes, start, end)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.size + 1;
    this.#add(bytes, start, end);
    return this.size - 1;
  }

  /** The dictionary's own copy of a string. */
  bytesOf(code: number): Uint8Array {
    return this.#bytes.subarray(this.#bounds[code], this.#bounds[code + 1]);
  }

  #holds(code: number, bytes: Uint8Array, start: number, end: number): boolean {
    const own = this.#bytes;
    const from = this.#bounds[code];
    if (this.#bounds[code + 1] - from !== end - start) return false;
    for (let i = 0; i < end - start; i++) if (own[from + i] !== bytes[start + i]) return false;
    return true;
  }

  #add(bytes: Uint8Array, start: number, end: number): void {
    const to = this.byteLength;
    if (to + end - start > this.#bytes.length) this.#bytes = this.#grown(this.#bytes, 2 * (to + end - start));
    if (end - start > SHORT) this.#bytes.set(bytes.subarray(start, end), to);
    else for (let i = 0; i < end - start; i++) this.#bytes[to + i] = bytes[start + i];
    this.#bounds[++this.size] = to + end - start;
    if (this.size === this.#bounds.length - 1) this.#grow();
  }

  #grown<T extends Uint8Array | Uint32Array>(array: T, length: number): T {
    const longer = this.#allocate(array.constructor as ArrayClass<T>, length);
    longer.set(array);
    return longer;
  }

  #grow(): void {
    this.#bounds = this.#grown(this.#bounds, 2 * this.size + 1);
    const old = this.#slots;
    const slots = this.#allocate(Int32Array, 2 * old.length).fill(0);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}
