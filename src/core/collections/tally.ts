/** How often each value has come, in the order of first coming. As in any `Map`, all NaNs are one key, and -0 is 0. */

import type { Value } from "../types/types.ts";
import { compareValues } from "./order.ts";

/** A `Map` holds at most 2^24 keys, so a tally is a chain of them. A value is in only one, and all but the last are full. */
export type Tally = Map<Value, number>[];

const FULL = 2 ** 23;

export function addToTally(given: Tally | null, value: Value, times = 1): Tally {
  const tally = given ?? [new Map()];
  for (const counts of tally) {
    const count = counts.get(value);
    if (count === undefined && counts.size >= FULL) continue;
    counts.set(value, (count ?? 0) + times);
    return tally;
  }
  tally.push(new Map([[value, times]]));
  return tally;
}

export function mergeTallies(left: Tally | null, right: Tally): Tally {
  if (left === null) return right.map((counts) => new Map(counts));
  for (const counts of right) for (const [value, count] of counts) addToTally(left, value, count);
  return left;
}

export function distinctValues(tally: Tally): Value[] {
  const values: Value[] = [];
  for (const counts of tally) for (const value of counts.keys()) values.push(value);
  return values;
}

/** Among equally frequent values the least, or if `descending` the greatest. */
export function mostFrequent(tally: Tally, { descending }: { readonly descending: boolean }): Value {
  const sign = descending ? -1 : 1;
  let best: Value = null;
  let most = 0;
  for (const counts of tally) {
    for (const [value, count] of counts) {
      if (count < most || (count === most && sign * compareValues(value, best) > 0)) continue;
      best = value;
      most = count;
    }
  }
  return best;
}
