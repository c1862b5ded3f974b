/** Orders values and rows of values as ORDER BY does. */

import type { Value } from "../types/types.ts";
import { compareStrings } from "../values/text.ts";

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Compares two values of one type, as a sort comparator. Null is the least value and NaN the greatest. */
export function compareValues(a: Value, b: Value): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === "string") return compareStrings(a, b as string);
  if (Array.isArray(a)) return compareArrays(a, b as Value[]);
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function compareArrays(a: readonly Value[], b: readonly Value[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Returns a comparator for rows whose leading values are the sort keys, one for each direction. */
export function byKeys(directions: readonly Direction[]): (a: readonly Value[], b: readonly Value[]) => number {
  return (a, b) => {
    for (let i = 0; i < directions.length; i++) {
      const order = compareValues(a[i], b[i]);
      if (order === 0) continue;
      const { descending, nullsFirst } = directions[i];
      return (a[i] === null || b[i] === null ? !nullsFirst : descending) ? -order : order;
    }
    return 0;
  };
}

export function sortedArray(items: readonly Value[], ascending: boolean): Value[] {
  return items.toSorted(ascending ? compareValues : (a, b) => compareValues(b, a));
}
