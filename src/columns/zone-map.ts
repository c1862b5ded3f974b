import { cached } from "../core/collections/cached.ts";
import { type Range, range, union } from "../core/types/range.ts";
import { type Column, type NumberArray, storageOf } from "./column.ts";
import { safeRange } from "./statistics.ts";

const ZONE = 1 << 16;

const known = new WeakMap<object, Map<number, Range | undefined>>();

/**
 * Bounds on the rows from `start` up to `end` of a column that never changes, or undefined if it has nulls or is not of
 * numbers. Each zone of rows is measured when it is first asked about, and remembered for as long as the column lives.
 */
export function rangeOfRows(column: Column, start: number, end: number): Range | undefined {
  const { values, nulls } = column;
  if (nulls || storageOf(column) !== "numbers") return undefined;
  const zones = cached(known, values, () => new Map());
  let all = range(Infinity, -Infinity);
  for (let from = start - (start % ZONE); from < end; from += ZONE) {
    if (!zones.has(from)) {
      const zone = (values as NumberArray).subarray(from, from + ZONE);
      zones.set(from, safeRange({ values: zone }, zone.length));
    }
    const bounds = zones.get(from);
    if (!bounds) return undefined;
    all = union(all, bounds);
  }
  return all;
}
