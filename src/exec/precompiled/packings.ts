/** The few packings of an aggregation's keys that a standalone module has loops for. */

import { range, rangeOfType } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong } from "../../core/types/types.ts";
import { hasBits, isInterned, type Packing, pack } from "../aggregate/packing.ts";
import type { Facts } from "../loops/shape.ts";

/**
 * `direct` and `word` have all the keys as the digits of one word, which is the position or is hashed. A loop reads the
 * digits' bases and scales when it is bound, so one serves them all. `widest` has room for any keys of the types.
 */
export type Form = "direct" | "word" | "widest";

export function formOf({ keys, words, positions }: Packing): Form {
  if (positions !== undefined) return "direct";
  return words === 1 && !keys.some(hasBits) ? "word" : "widest";
}

export function packInForm(types: readonly DataType[], demands: readonly Facts[], room: number): Packing {
  const packing = pack(types, demands, room);
  return formOf(packing) === "widest" ? widestPacking(types) : packing;
}

export function widestPacking(types: readonly DataType[]): Packing {
  const demands = types.map((type): Facts => {
    if (isInterned(type)) return { nullable: true, range: range(0, 2 ** 31 - 1) };
    // However short a decimal's type, its key may be computed as a bigint, with no range.
    if (isLong(type) || isFloating(type)) return { nullable: true };
    return { nullable: true, range: rangeOfType(type) ?? range(0, 0) };
  });
  return pack(types, demands, 0);
}
