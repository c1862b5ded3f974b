import { HashTable } from "../../columns/hash-table.ts";
import { Interner } from "../../columns/interner.ts";
import { cached } from "../../core/collections/cached.ts";
import type { Frame, Memo } from "../loops/loop.ts";

/** Remembering stops at this many combinations, or at `TRIAL` if hardly any has come twice. */
const CAPACITY = 2 ** 20;
const TRIAL = 2 ** 13;
const FEW_REPEATS = TRIAL / 64;

/**
 * Remembers a computed string key by the strings and integers that it is made from. Those can be numbered several times
 * faster than a new string can be built, flattened and hashed.
 */
class Combinations {
  /** Numbers the parts that are strings. */
  readonly strings = new Interner<string>();
  /** The current row's parts, as words. */
  readonly words: Int32Array;
  /** The key's number for each combination, and -1 for null. The loop fills it in. */
  readonly keys: (number | undefined)[] = [];
  /** False once too few combinations have repeated. */
  open = true;
  readonly #table: HashTable;
  #lookups = 0;

  constructor(width: number) {
    this.words = new Int32Array(width);
    this.#table = new HashTable(width);
  }

  /** The current combination's position in `keys`. */
  find(): number {
    return this.at(this.#table.insert(this.words));
  }

  /** Counts a look-up, and gives its position back. */
  at(position: number): number {
    const count = this.keys.length;
    if (count >= (++this.#lookups - count < FEW_REPEATS ? TRIAL : CAPACITY)) this.open = false;
    return position;
  }
}

/** They last exactly as long as the memos, which hold the numbers of parts. */
const byMemos = /* @__PURE__ */ new WeakMap<Memo[], Combinations[]>();

export function combinationsFor({ memos }: Frame, key: number, width: number): Combinations {
  const all = cached(byMemos, memos, () => []);
  all[key] ??= new Combinations(width);
  return all[key];
}
