import type { Words } from "./words.ts";

/** Folds one word of a key into its hash. The hash's top bits choose the bucket. */
export function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
}

/** A table this small fits the cache, so it may as well be sparse enough that a key is seldom out of its place. */
const SMALL_WORDS = 1 << 17;

/**
 * Numbers keys from 0 in the order that they arrive, by open addressing with linear probing. A bucket is the group's
 * number plus one, or 0 if it is free, and then the key's words, so that a probe touches one cache line.
 * Generated loops probe and insert by themselves, after `reserve`.
 */
export class HashTable {
  buckets = new Int32Array(0);
  /** 32 less the number of bits in a bucket's position. */
  shift = 32;
  count = 0;
  /** Where a loop leaves what it fetched ahead, so that V8 does not drop the reads. */
  fetched = 0;
  /** Random, so that no input can be made to collide on purpose. Group numbers do not depend on it. */
  readonly seed = (Math.random() * 2 ** 30) | 0;
  readonly #width: number;
  #room = 0;

  constructor(width: number) {
    this.#width = width;
  }

  /** Makes sure that `total` keys leave a good share of the buckets free. */
  reserve(total: number): void {
    if (total <= this.#room) return;
    const stride = this.#width + 1;
    let bits = Math.max(4, 32 - this.shift);
    while (roomIn(bits, stride) < total) bits++;
    const old = this.buckets;
    this.shift = 32 - bits;
    this.buckets = new Int32Array(2 ** bits * stride);
    this.#room = roomIn(bits, stride);
    for (let from = 0; from < old.length; from += stride) {
      if (old[from] !== 0) this.#write(this.#find(old, from + 1), old[from], old, from + 1);
    }
  }

  /** The group of each key, new or not. */
  insertAll({ words, width, length }: Words): Int32Array {
    const groups = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      if (row % 1024 === 0) this.reserve(this.count + Math.min(1024, length - row));
      const at = this.#find(words, row * width);
      if (this.buckets[at] === 0) this.#write(at, ++this.count, words, row * width);
      groups[row] = this.buckets[at] - 1;
    }
    return groups;
  }

  /** Every key, in the order of the groups. */
  keys(): Words {
    const { buckets, count } = this;
    const width = this.#width;
    // Free buckets are written too, to a place that is left out, since a branch on them could only be guessed.
    const words = new Int32Array((count + 1) * width);
    for (let at = 0; at < buckets.length; at += width + 1) {
      const to = buckets[at] * width;
      for (let word = 0; word < width; word++) words[to + word] = buckets[at + 1 + word];
    }
    return { words: words.subarray(width), width, length: count };
  }

  /** Where the key is, or else the free bucket where it belongs. */
  #find(words: Int32Array, start: number): number {
    const { buckets } = this;
    const width = this.#width;
    let hash = this.seed;
    for (let word = 0; word < width; word++) hash = mixWord(hash, words[start + word]);
    for (let at = (hash >>> this.shift) * (width + 1); ; at += width + 1) {
      if (at === buckets.length) at = 0;
      if (buckets[at] === 0) return at;
      let word = 0;
      while (word < width && buckets[at + 1 + word] === words[start + word]) word++;
      if (word === width) return at;
    }
  }

  #write(at: number, entry: number, words: Int32Array, start: number): void {
    this.buckets[at] = entry;
    for (let word = 0; word < this.#width; word++) this.buckets[at + 1 + word] = words[start + word];
  }
}

const roomIn = (bits: number, stride: number): number =>
  Math.floor(2 ** bits * (2 ** bits * stride < SMALL_WORDS ? 0.25 : 0.65));
