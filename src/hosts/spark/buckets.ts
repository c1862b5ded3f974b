/** Splits rows by key for Spark's shuffle. */

import { type Batch, type Column, valueAt } from "../../columns/column.ts";
import { countGroups, sortByGroup } from "../../columns/counting-sort.ts";
import { takeRows } from "../../columns/gather.ts";
import { mixWord, partitionOf, wordOf } from "../../columns/hash.ts";
import { type DataType, type Field, isFloating } from "../../core/types/types.ts";

/** Each bucket that has rows, with those in their order. A bucket depends on the keys' values alone, in any process. */
export function* bucketsOf(
  batch: Batch,
  fields: readonly Field[],
  keys: readonly number[],
  count: number,
): Iterable<[bucket: number, rows: Batch]> {
  if (batch.length === 0) return;
  if (keys.length === 0) return yield [0, batch];
  const hashes = new Int32Array(batch.length);
  for (const key of keys) mixColumn(hashes, batch.columns[key], fields[key].type);
  const counted = countGroups([hashes.map((hash) => partitionOf(hash, count))]);
  const { order, bounds } = sortByGroup(counted, counted.sizes.length, undefined);
  for (const [bucket, size] of counted.sizes.entries())
    if (size > 0) yield [bucket, takeRows(batch, order.subarray(bounds[bucket], bounds[bucket + 1]))];
}

function mixColumn(hashes: Int32Array, column: Column, type: DataType): void {
  const floating = isFloating(type);
  for (let row = 0; row < hashes.length; row++)
    hashes[row] = mixWord(hashes[row], wordOf(valueAt(column, type, row), floating));
}
