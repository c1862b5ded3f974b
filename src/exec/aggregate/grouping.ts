import type { Column, NumberArray } from "../../columns/column.ts";
import { HashTable, type Words } from "../../columns/hash-table.ts";
import type { Interner } from "../../columns/interner.ts";
import type { DataType } from "../../core/types/types.ts";
import { popcount } from "../../core/values/bits.ts";
import { thresholds } from "../thresholds.ts";
import { Arena } from "./arena.ts";
import type { Packing } from "./packing.ts";
import { decodeKeys, encodeKey } from "./words.ts";

export type Interners = readonly Interner<string | bigint>[];

/** Gives each group a position in the slots, by one packing of its keys. */
export class Grouping {
  readonly packing: Packing;
  readonly interners: Interners;
  /** Left out when the packed key is itself the position. */
  readonly table: HashTable | undefined;
  readonly #types: readonly DataType[];

  constructor(types: readonly DataType[], packing: Packing, interners: Interners, emptied?: HashTable) {
    this.packing = packing;
    this.interners = interners;
    this.table = packing.positions === undefined ? (emptied ?? new HashTable(packing.words)) : undefined;
    this.#types = types;
  }

  /** The position of each row's group. Interned keys come as their numbers, and the packing must cover them all. */
  locate(keys: readonly Column[], length: number): Int32Array {
    const width = Math.max(1, this.packing.words);
    const target: Words = { words: new Int32Array(length * width), width, length };
    this.packing.keys.forEach((key, i) => {
      encodeKey(key, keys[i], target);
    });
    return this.positionsOf(target);
  }

  /** The same for keys that are already packed. */
  positionsOf(keys: Words): Int32Array {
    return this.table ? this.table.insertAll(keys) : keys.words;
  }

  /**
   * The groups' keys, and their positions unless those are simply the first ones. With `consume`, the table is used up.
   * `asNumbers` leaves interned keys as their numbers.
   */
  groups(
    present: Uint8Array | Int32Array | undefined,
    consume: boolean,
    asNumbers = false,
  ): { keys: Column[]; length: number; positions: Int32Array | undefined } {
    const { table, packing } = this;
    const positions = table ? undefined : present ? nonZero(present) : new Int32Array(1);
    const source = table?.keys() ?? { words: positions as Int32Array, width: 1, length: positions?.length ?? 0 };
    const arena = consume && table && table.count > thresholds.inPlaceKeys ? new Arena() : undefined;
    if (table) arena?.release(table.buckets);
    const keys = decodeKeys(packing.keys, source, arena).map((column, i): Column => {
      if (asNumbers || packing.keys[i].encoding !== "interned") return column;
      if (this.#types[i].kind === "string") return this.interners[i].stringsOf(column);
      const known = this.interners[i].snapshot();
      return { ...column, values: Array.from(column.values as NumberArray, (id) => known[id] ?? null) };
    });
    return { keys, length: source.length, positions };
  }
}

/** The positions of the elements that are not zero. They go through a bitmap, since a branch on each would be mispredicted. */
function nonZero(values: Uint8Array | Int32Array): Int32Array {
  const bitmap = new Int32Array(Math.ceil(values.length / 32));
  // Flags are 0 or 1, so one multiplication gathers four of them.
  const quads = new Int32Array(values.buffer, 0, values instanceof Uint8Array ? values.length >> 2 : 0);
  for (let i = 0; i < quads.length; i++) bitmap[i >> 3] |= (Math.imul(quads[i], 0x01020408) >>> 24) << (4 * i);
  for (let i = 4 * quads.length; i < values.length; i++) bitmap[i >> 5] |= +(values[i] !== 0) << i;
  let count = 0;
  for (let i = 0; i < bitmap.length; i++) count += popcount(bitmap[i]);
  const positions = new Int32Array(count);
  for (let i = 0, next = 0; next < count; i++) {
    for (let bits = bitmap[i]; bits !== 0; bits &= bits - 1) positions[next++] = 32 * i + 31 - Math.clz32(bits & -bits);
  }
  return positions;
}
