/** Collections that are read as maps. Keys keep the order of their first coming. */

import type { Value } from "../../types/types.ts";
import type { Tally } from "./tally.ts";

type Entries = Map<Value, Value>;

export const putEntry = (entries: Entries | null, key: Value, value: Value): Entries =>
  (entries ?? new Map()).set(key, value);

export function mergeEntries(left: Entries | null, right: Entries): Entries {
  const merged = left ?? new Map();
  for (const [key, value] of right) merged.set(key, value);
  return merged;
}

export const copyEntries = (entries: Entries): Entries => new Map(entries);

export function countsByValue(tally: Tally): Entries {
  const entries: Entries = new Map();
  for (const counts of tally) for (const [value, count] of counts) entries.set(value, BigInt(count));
  return entries;
}
