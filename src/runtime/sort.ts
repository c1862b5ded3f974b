import { type DataType, isLong } from "../types/types.ts";
import type { Column } from "./column.ts";
import { integerRange, readNumbers } from "./statistics.ts";
import { compareStrings } from "./values/text.ts";

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface SortColumn extends Direction {
  readonly column: Column;
  readonly type: DataType;
}

type Compare = (a: number, b: number) => number;

/** The positions of the first `count` rows in sorted order. Equal rows keep their order. */
export function sortedRows(keys: readonly SortColumn[], length: number, count: number): Int32Array {
  const compare = keys.reduceRight<Compare>(
    (next, key) => {
      const own = comparator(key, length);
      return (a, b) => own(a, b) || next(a, b);
    },
    (a, b) => a - b,
  );
  const rows: number[] = [];
  // Once `count` rows are known to come first, a later row costs one comparison with the last of them.
  let last = -1;
  for (let row = 0; row < length && count > 0; row++) {
    if (last >= 0 && compare(row, last) > 0) continue;
    if (rows.push(row) < 2 * count + 64) continue;
    rows.sort(compare).length = count;
    last = rows[count - 1];
  }
  return Int32Array.from(rows.sort(compare).slice(0, count));
}

function comparator({ column, type, descending, nullsFirst }: SortColumn, length: number): Compare {
  const ascending = valueComparator(column, type, length);
  const directed: Compare = descending ? (a, b) => ascending(b, a) : ascending;
  const { nulls } = column;
  if (!nulls) return directed;
  const sign = nullsFirst ? -1 : 1;
  return (a, b) => (nulls[a] | nulls[b] ? sign * (nulls[a] - nulls[b]) : directed(a, b));
}

function valueComparator(column: Column, type: DataType, length: number): Compare {
  const { values, dictionary } = column;
  if (dictionary) {
    const codes = values as Int32Array;
    return (a, b) => (codes[a] === codes[b] ? 0 : compareStrings(dictionary[codes[a]], dictionary[codes[b]]));
  }
  if (type.kind === "string") return (a, b) => compareStrings(values[a] as string, values[b] as string);
  if (isLong(type) && !integerRange(column, length)) {
    const longs = values as BigInt64Array;
    return (a, b) => (longs[a] < longs[b] ? -1 : longs[a] > longs[b] ? 1 : 0);
  }
  const numbers = new Float64Array(length);
  readNumbers(values, 0, length, numbers);
  return (a, b) => {
    const x = numbers[a];
    const y = numbers[b];
    // What is neither less nor greater is equal, or is a NaN, which comes last.
    return x < y ? -1 : x > y ? 1 : +Number.isNaN(x) - +Number.isNaN(y);
  };
}
