/** Aggregate states whose result is a map. Keys stay in order of first appearance. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";
import type { ValueCounts } from "./value-counts.ts";

type Entries = Map<Value, Value>;

/** The maximum size of a `Map` in V8. */
const MAX_MAP_KEYS = 2 ** 24;

export function putEntry(given: Entries | null, key: Value, value: Value): Entries {
  const entries = given ?? new Map();
  if (entries.size < MAX_MAP_KEYS || entries.has(key)) return entries.set(key, value);
  throw new SinterError("LIMIT_EXCEEDED", `The result is larger than the limit for a map, ${MAX_MAP_KEYS} keys.`, {
    hint: "Group by the key instead, which gives a row for each.",
  });
}

export function mergeEntries(left: Entries | null, right: Entries): Entries {
  const merged = left ?? new Map();
  for (const [key, value] of right) putEntry(merged, key, value);
  return merged;
}

export const copyEntries = (entries: Entries): Entries => new Map(entries);

export function countsByValue(maps: ValueCounts): Entries {
  const entries: Entries = new Map();
  for (const counts of maps) for (const [value, count] of counts) putEntry(entries, value, BigInt(count));
  return entries;
}
