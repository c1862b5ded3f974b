/** The values that have the few best keys. Among equal keys the earlier row is the better. */

import type { Value } from "../types/types.ts";
import { compareValues } from "./order.ts";

type Entry = readonly [key: Value, value: Value];

export interface Leaders {
  readonly count: number;
  readonly descending: boolean;
  /** The best entries, and at most as many again that have not been dropped yet. */
  entries: Entry[];
}

export function addLeader(
  given: Leaders | null,
  value: Value,
  key: Value,
  count: number,
  descending: boolean,
): Leaders {
  const leaders = given ?? { count, descending, entries: [] };
  if (leaders.entries.push([key, value]) > 2 * count) leaders.entries = best(leaders);
  return leaders;
}

export function mergeLeaders(left: Leaders | null, right: Leaders): Leaders {
  if (left === null) return { ...right, entries: right.entries.slice() };
  for (const [key, value] of best(right)) addLeader(left, value, key, left.count, left.descending);
  return left;
}

export const leadingValues = (leaders: Leaders): Value[] => best(leaders).map(([, value]) => value);

function best({ count, descending, entries }: Leaders): Entry[] {
  const sign = descending ? -1 : 1;
  return entries.toSorted((a, b) => sign * compareValues(a[0], b[0])).slice(0, count);
}
