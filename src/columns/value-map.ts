import type { Value } from "../core/types/types.ts";
import { mixWord, wordOfDouble, wordOfString } from "./hash.ts";

/** Up to this many keys are simply searched. */
const FEW_KEYS = 8;

/**
 * A map from scalar values, for keys that come from the data. A `Map` holds only 2^24, and keys can be made to collide
 * in it: V8 hashes numbers with no seed, bigints by their low word, and long strings by their length.
 */
export class ValueMap<T> {
  readonly #keys: Value[] = [];
  readonly #items: T[] = [];
  /** Open addressing. Each bucket is a key's hash and then its position plus one, or 0 if it is free. */
  #buckets: Int32Array | undefined;
  #seed = 0;

  /** The key's item, which is made if the key is new. All NaNs are one key, and -0 is 0. */
  obtain(key: Value, create: () => T): T {
    const position = this.#buckets ? this.#probe(this.#buckets, key) : this.#keys.findIndex((own) => same(own, key));
    if (position >= 0) return this.#items[position];
    const item = create();
    this.#items.push(item);
    if (this.#keys.push(key) > (this.#buckets ? this.#buckets.length / 3 : FEW_KEYS)) this.#grow();
    return item;
  }

  /** The key's position, or -1 once a bucket has been taken for it as the next key. */
  #probe(buckets: Int32Array, key: Value): number {
    const hash = hashOf(key, this.#seed);
    let at = firstBucket(buckets, hash);
    for (; buckets[at + 1] !== 0; at = (at + 2) & (buckets.length - 1)) {
      if (buckets[at] === hash && same(this.#keys[buckets[at + 1] - 1], key)) return buckets[at + 1] - 1;
    }
    buckets[at] = hash;
    buckets[at + 1] = this.#keys.length + 1;
    return -1;
  }

  #grow(): void {
    const old = this.#buckets;
    const buckets = new Int32Array(old ? 2 * old.length : 8 * FEW_KEYS);
    if (old) {
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) place(buckets, old[at], old[at + 1]);
    } else {
      this.#seed = (Math.random() * 2 ** 30) | 0;
      for (const [position, key] of this.#keys.entries()) place(buckets, hashOf(key, this.#seed), position + 1);
    }
    this.#buckets = buckets;
  }
}

const same = (a: Value, b: Value): boolean => a === b || (Number.isNaN(a) && Number.isNaN(b));

const firstBucket = ({ length }: Int32Array, hash: number): number => (hash >>> (Math.clz32(length) + 2)) << 1;

function place(buckets: Int32Array, hash: number, entry: number): void {
  let at = firstBucket(buckets, hash);
  while (buckets[at + 1] !== 0) at = (at + 2) & (buckets.length - 1);
  buckets[at] = hash;
  buckets[at + 1] = entry;
}

function hashOf(key: Value, seed: number): number {
  if (typeof key === "string") return wordOfString(key, seed);
  const number = Number(key);
  const hash = wordOfDouble(number, seed);
  return typeof key === "bigint" && !Number.isSafeInteger(number)
    ? mixWord(hashOf(key >> 32n, hash), Number(key & 0xffffffffn))
    : hash;
}
