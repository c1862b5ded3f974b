import { mixWord } from "./hash.ts";

/** The words of many groups, `width` to each. */
export interface Words {
  readonly words: Int32Array;
  readonly width: number;
  readonly length: number;
}

export const BLOCK = 512;
// Scratch arrays for one block. V8 compiles them in as constants. Every table uses them, so none outlasts a call.
const HASHES = /* @__PURE__ */ new Int32Array(BLOCK);
const SCRATCH = /* @__PURE__ */ new Int32Array(BLOCK);
const GROUPS = /* @__PURE__ */ new Int32Array(BLOCK);

/** A table with up to this many bits keeps its keys in the cache. */
export const CACHED_BITS = 18;

/*
 * The fewer instructions lie between two reads, the more cache misses the processor has under way at once. So these two
 * loops do nothing but read, and are unrolled.
 */

function fetchBuckets(buckets: Int32Array, shift: number, count: number): void {
  for (let i = 0; i < count; i += 4) {
    GROUPS[i] = buckets[HASHES[i] >>> shift];
    GROUPS[i + 1] = buckets[HASHES[i + 1] >>> shift];
    GROUPS[i + 2] = buckets[HASHES[i + 2] >>> shift];
    GROUPS[i + 3] = buckets[HASHES[i + 3] >>> shift];
  }
}

function prefetchKeys(words: Int32Array, count: number): void {
  for (let i = 0; i + 4 <= count; i += 4) {
    SCRATCH[i] = words[SCRATCH[i]];
    SCRATCH[i + 1] = words[SCRATCH[i + 1]];
    SCRATCH[i + 2] = words[SCRATCH[i + 2]];
    SCRATCH[i + 3] = words[SCRATCH[i + 3]];
  }
}

/** Turns each bucket into its group, and lists in `SCRATCH` the keys that differ from it in their first or last word. */
function findMisses(words: Int32Array, keys: Int32Array, width: number, mask: number, count: number): number {
  const last = (width - 1) | 0;
  let misses = 0;
  for (let i = 0, at = 0; i < count; i++, at = (at + width) | 0) {
    const group = ((GROUPS[i] & mask) - 1) | 0;
    const isFree = group >> 31;
    const start = Math.imul(group & ~isFree, width);
    const difference = isFree | (words[start] ^ keys[at]) | (words[(start + last) | 0] ^ keys[(at + last) | 0]);
    GROUPS[i] = group;
    SCRATCH[misses] = i;
    misses = (misses + +(difference !== 0)) | 0;
  }
  return misses;
}

/**
 * Numbers keys from 0 in the order that they arrive, by open addressing with linear probing. The top `bits` of a hash
 * choose the bucket. A bucket is 0 if it is free, and otherwise the rest of the hash above the group's number plus one.
 * Generated loops look keys up by themselves, after `reserve`.
 */
export class HashTable {
  buckets = new Int32Array(0);
  bits = 0;
  count = 0;
  /** The words of every key, in the order of the groups. */
  words = new Int32Array(0);
  /** Random, so that no input can be made to collide on purpose. Group numbers do not depend on it. */
  readonly seed = (Math.random() * 2 ** 30) | 0;
  /** The most keys that it holds before it must grow. */
  room = 0;
  readonly width: number;

  constructor(width: number) {
    this.width = width;
  }

  /** Makes sure that `total` keys leave a good share of the buckets free. */
  reserve(total: number): void {
    if (total <= this.room) return;
    const { count, words } = this;
    const width = this.width;
    while (this.room < total) {
      this.bits++;
      // Sparse while that is cheap, so that a key is seldom out of its place.
      this.room = Math.floor(2 ** this.bits * (this.bits <= 20 ? 0.25 : this.bits <= 22 ? 0.4 : 0.65));
    }
    // Fresh memory that is read before it is written faults twice.
    this.buckets = new Int32Array(2 ** this.bits).fill(0);
    this.words = new Int32Array(this.room * width);
    this.words.set(words.subarray(0, count * width));
    for (let from = 0; from < count; from += BLOCK) this.#place(from, Math.min(BLOCK, count - from));
  }

  /** Forgets every key, and keeps the arrays. */
  clear(): void {
    this.buckets.fill(0);
    this.count = 0;
  }

  /** The group of each key, new or not. */
  insertAll({ words, width, length }: Words): Int32Array {
    const groups = new Int32Array(length);
    for (let from = 0; from < length; from += BLOCK) {
      const count = Math.min(BLOCK, length - from);
      this.reserve(this.count + count);
      const keys = words.subarray(from * width);
      this.#hash(keys, count);
      this.probeBlock(keys, HASHES, count, groups.subarray(from));
    }
    return groups;
  }

  /** The group of one key, new or not. */
  insert(key: Int32Array): number {
    let hash = this.seed;
    for (let i = 0; i < key.length; i++) hash = mixWord(hash, key[i]);
    this.reserve(this.count + 1);
    return this.probe(key, 0, hash);
  }

  keys(): Words {
    return { words: this.words, width: this.width, length: this.count };
  }

  /**
   * Finds or makes the groups of a block of keys, for which there must be room. Each step is a short loop with no branch,
   * so that cache misses overlap. Only the keys that are not in their first bucket are then probed for one by one.
   */
  probeBlock(keys: Int32Array, hashes: Int32Array, count: number, groups: Int32Array): void {
    HASHES.set(hashes);
    const { buckets, words, bits, width } = this;
    const mask = buckets.length - 1;
    fetchBuckets(buckets, 32 - bits, count);
    if (bits > CACHED_BITS) {
      for (let i = 0; i < count; i++) {
        // A bucket with another hash counts as free, which saves fetching its key.
        const entry = GROUPS[i] & ((((GROUPS[i] ^ (HASHES[i] << bits)) >>> bits) - 1) >> 31) & mask;
        GROUPS[i] = entry;
        SCRATCH[i] = Math.imul(entry - +(entry !== 0), width);
      }
      prefetchKeys(words, count);
    }
    for (let word = 1; word < width - 1; word++) {
      for (let i = 0; i < count; i++) {
        const group = (GROUPS[i] & mask) - 1;
        if (group >= 0 && words[group * width + word] !== keys[i * width + word]) GROUPS[i] = 0;
      }
    }
    const misses = findMisses(words, keys, width, mask, count);
    for (let miss = 0; miss < misses; miss++) {
      const i = SCRATCH[miss];
      GROUPS[i] = this.probe(keys, i * width, HASHES[i]);
    }
    groups.set(count === BLOCK ? GROUPS : GROUPS.subarray(0, count));
  }

  #hash(keys: Int32Array, count: number): void {
    const { width } = this;
    HASHES.fill(this.seed, 0, count);
    for (let word = 0; word < width; word++) {
      for (let i = 0, at = word; i < count; i++, at += width) HASHES[i] = mixWord(HASHES[i], keys[at]);
    }
  }

  /** The group of one key, which is made if it is new. There must be room for it. */
  probe(keys: Int32Array, start: number, hash: number): number {
    const { buckets, words, bits } = this;
    const width = this.width;
    const mask = buckets.length - 1;
    let at = hash >>> (32 - bits);
    for (; buckets[at] !== 0; at = (at + 1) & mask) {
      if ((buckets[at] & ~mask) !== hash << bits) continue;
      const group = (buckets[at] & mask) - 1;
      let word = 0;
      while (word < width && words[group * width + word] === keys[start + word]) word++;
      if (word === width) return group;
    }
    for (let word = 0; word < width; word++) words[this.count * width + word] = keys[start + word];
    buckets[at] = (hash << bits) | ++this.count;
    return this.count - 1;
  }

  /** Puts a block of existing groups into new buckets. */
  #place(first: number, count: number): void {
    const { buckets, bits } = this;
    const mask = buckets.length - 1;
    this.#hash(this.words.subarray(first * this.width), count);
    fetchBuckets(buckets, 32 - bits, count);
    for (let i = 0; i < count; i++) {
      let at = HASHES[i] >>> (32 - bits);
      while (buckets[at] !== 0) at = (at + 1) & mask;
      buckets[at] = (HASHES[i] << bits) | (first + i + 1);
    }
  }
}
