import type { Value } from "../core/types/types.ts";
import { mixWord, wordOfDouble, wordOfString } from "./hash.ts";
import { HashTable } from "./hash-table.ts";

/** Up to this many keys are simply searched. */
const FEW_KEYS = 8;

/**
 * A map from scalar values, for keys that come from the data. A `Map` holds only 2^24, and keys can be made to collide
 * in it: V8 hashes numbers with no seed, bigints by their low word, and long strings by their length.
 */
export class ValueMap<T> {
  readonly #keys: Value[] = [];
  readonly #items: T[] = [];
  /** Numbers the keys by their hashes, once there are too many to search. */
  #table: HashTable | undefined;

  /** The key's item, which is made if the key is new. All NaNs are one key, and -0 is 0. */
  obtain(key: Value, create: () => T): T {
    const keys = this.#keys;
    const position = this.#table ? this.#find(this.#table, key) : keys.findIndex((own) => same(own, key));
    if (position >= 0 && position < keys.length) return this.#items[position];
    const item = create();
    this.#items.push(item);
    if (keys.push(key) > FEW_KEYS && !this.#table) {
      this.#table = new HashTable(1);
      for (const own of keys) this.#find(this.#table, own);
    }
    return item;
  }

  /** The key's position, which is the next one if it is new. A key whose hash another key has takes the next free hash. */
  #find(table: HashTable, key: Value): number {
    for (HASH[0] = hashOf(key, table.seed); ; HASH[0]++) {
      const position = table.insert(HASH);
      if (position === this.#keys.length || same(this.#keys[position], key)) return position;
    }
  }
}

const HASH = /* @__PURE__ */ new Int32Array(1);

const same = (a: Value, b: Value): boolean => a === b || (Number.isNaN(a) && Number.isNaN(b));

function hashOf(key: Value, seed: number): number {
  if (typeof key === "string") return wordOfString(key, seed);
  const number = Number(key);
  const hash = wordOfDouble(number, seed);
  return typeof key === "bigint" && !Number.isSafeInteger(number)
    ? mixWord(hashOf(key >> 32n, hash), Number(key & 0xffffffffn))
    : hash;
}
