/** The state of `min_by` and `max_by` with a count: the values with the best k keys. The earlier row wins a tie. */

import type { Value } from "../types/types.ts";
import { compareValues } from "./order.ts";

type Entry = readonly [key: Value, value: Value];

export interface TopK {
  readonly count: number;
  readonly descending: boolean;
  /** The best `count` entries, plus up to `count` others that have not been pruned yet. */
  entries: Entry[];
}

export function addToTopK(given: TopK | null, value: Value, key: Value, count: number, descending: boolean): TopK {
  const top = given ?? { count, descending, entries: [] };
  if (top.entries.push([key, value]) > 2 * count) top.entries = bestEntries(top);
  return top;
}

export function mergeTopK(left: TopK | null, right: TopK): TopK {
  if (left === null) return { ...right, entries: right.entries.slice() };
  for (const [key, value] of bestEntries(right)) addToTopK(left, value, key, left.count, left.descending);
  return left;
}

export const topKValues = (top: TopK): Value[] => bestEntries(top).map(([, value]) => value);

function bestEntries({ count, descending, entries }: TopK): Entry[] {
  const sign = descending ? -1 : 1;
  return entries.toSorted((a, b) => sign * compareValues(a[0], b[0])).slice(0, count);
}
