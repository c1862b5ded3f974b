/** For ORDER BY with LIMIT. The cutoff is a value of the first sort key, and no row that is worse can be kept. */

import { type Column, valueAt } from "../../columns/column.ts";
import type { SortColumn } from "../../columns/sort.ts";
import { rangeOfRows } from "../../columns/zone-map.ts";
import { compareValues, type Direction } from "../../core/collections/order.ts";
import type { Value } from "../../core/types/types.ts";

/** A cutoff from rows that are still to come: the next key, in `sorted` order, that is worse than the first `wanted`. */
export function cutoffAfter(
  { column, type }: SortColumn,
  sorted: ArrayLike<number>,
  wanted: number,
): Value | undefined {
  const [kept, ...rest] = Array.from(sorted, (row) => valueAt(column, type, row)).slice(wanted - 1);
  return rest.find((value) => value !== null && compareValues(value, kept) !== 0);
}

/** Whether the statistics of a column that never changes show that all these rows are worse than the cutoff. */
export function areWorse(key: Column, start: number, end: number, { descending }: Direction, cutoff: Value): boolean {
  const bounds = cutoff === null ? undefined : rangeOfRows(key, start, end);
  return bounds !== undefined && (descending ? bounds.max < Number(cutoff) : bounds.min > Number(cutoff));
}
