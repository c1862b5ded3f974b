/** Counts each distinct value, in order of first appearance. As in any `Map`, all NaNs are equal and -0 equals 0. */

import type { Value } from "../types/types.ts";
import { compareValues } from "./order.ts";

/** A `Map` is limited to 2^24 keys, so the counts span several maps. Each value is in exactly one of them. */
export type ValueCounts = Map<Value, number>[];

const MAX_KEYS_PER_MAP = 2 ** 23;

export function addCount(given: ValueCounts | null, value: Value, times = 1): ValueCounts {
  const maps = given ?? [new Map()];
  for (const counts of maps) {
    const count = counts.get(value);
    if (count === undefined && counts.size >= MAX_KEYS_PER_MAP) continue;
    counts.set(value, (count ?? 0) + times);
    return maps;
  }
  maps.push(new Map([[value, times]]));
  return maps;
}

export function mergeCounts(left: ValueCounts | null, right: ValueCounts): ValueCounts {
  if (left === null) return right.map((counts) => new Map(counts));
  for (const counts of right) for (const [value, count] of counts) addCount(left, value, count);
  return left;
}

export function distinctValues(maps: ValueCounts): Value[] {
  const values: Value[] = [];
  for (const counts of maps) for (const value of counts.keys()) values.push(value);
  return values;
}

/** Returns the most frequent value. A tie goes to the least value, or to the greatest if `descending` is set. */
export function mostFrequent(maps: ValueCounts, { descending }: { readonly descending: boolean }): Value {
  const sign = descending ? -1 : 1;
  let best: Value = null;
  let most = 0;
  for (const counts of maps) {
    for (const [value, count] of counts) {
      if (count < most || (count === most && sign * compareValues(value, best) > 0)) continue;
      best = value;
      most = count;
    }
  }
  return best;
}
