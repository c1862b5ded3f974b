/** Sorting without comparisons: each key becomes unsigned words that order as it does, and those are sorted by radix. */

import { compareValues, type Direction } from "../core/collections/order.ts";
import { quickselect } from "../core/collections/quickselect.ts";
import { type DataType, isFloating, isLong } from "../core/types/types.ts";
import { halvesOf } from "./arrays.ts";
import type { Column } from "./column.ts";
import { take } from "./gather.ts";
import { canonicalDouble } from "./hash.ts";
import { Interner } from "./interner.ts";
import { sortByWords } from "./radix-sort.ts";
import { doublesOf, safeRange } from "./statistics.ts";
import { rankStrings } from "./utf8/ranks.ts";

export interface SortColumn extends Direction {
  readonly column: Column;
  readonly type: DataType;
}

/** The positions of the first `count` rows in sorted order. Equal rows keep their order. */
export function sortedRows(keys: readonly SortColumn[], length: number, count: number): Int32Array {
  const leading = wordsOf(keys[0], length);
  const candidates = count > 0 && 4 * count < length ? candidateRows(leading, count) : undefined;
  const words = candidates
    ? keys.flatMap((key) => wordsOf({ ...key, column: take(key.column, candidates) }, candidates.length))
    : [...leading, ...keys.slice(1).flatMap((key) => wordsOf(key, length))];
  const rows = sortByWords(words, candidates?.length ?? length).slice(0, count);
  return candidates ? rows.map((row) => candidates[row]) : rows;
}

/** The rows that may be among the first `count`, judged by the leading 53 bits of their words. */
function candidateRows([high, low]: readonly Uint32Array[], count: number): Int32Array {
  const prefixes = new Float64Array(high.length);
  for (let row = 0; row < high.length; row++) prefixes[row] = high[row] * 2 ** 21 + (low ? low[row] >>> 11 : 0);
  const selected = prefixes.slice();
  quickselect(selected, selected.length, count - 1);
  const last = selected[count - 1];
  const rows: number[] = [];
  for (let row = 0; row < high.length; row++) if (prefixes[row] <= last) rows.push(row);
  return Int32Array.from(rows);
}

/** The key's words, the most significant first. */
function wordsOf({ column, type, descending, nullsFirst }: SortColumn, length: number): Uint32Array[] {
  const { nulls } = column;
  const words = ascendingWords(column, type, length);
  for (const word of words) {
    if (descending) for (let row = 0; row < length; row++) word[row] = ~word[row];
    if (nulls) for (let row = 0; row < length; row++) if (nulls[row]) word[row] = 0;
  }
  if (!nulls) return words;
  const places = new Uint32Array(nulls.subarray(0, length));
  return [nullsFirst ? places.map((isNull) => isNull ^ 1) : places, ...words];
}

function ascendingWords(column: Column, type: DataType, length: number): Uint32Array[] {
  const { values, nulls, heap } = column;
  if (heap) return [rankStrings(heap, (values as Int32Array).subarray(0, length), nulls)];
  const bounds = type.kind === "string" || isFloating(type) ? undefined : safeRange(column, length);
  if (!bounds && !isFloating(type)) {
    if (!isLong(type) || !(values instanceof BigInt64Array)) return [ranksOf(column, length)];
    return signedWords(halvesOf(values), length, false);
  }
  const numbers = doublesOf(values, length);
  if (!bounds || bounds.max - bounds.min >= 2 ** 32) {
    for (let row = 0; row < length; row++) numbers[row] = canonicalDouble(numbers[row]);
    return signedWords(halvesOf(numbers), length, true);
  }
  const word = new Uint32Array(length);
  for (let row = 0; row < length; row++) word[row] = numbers[row] - bounds.min;
  return [word];
}

/** A double is a sign and a magnitude, so a negative one's bits are inverted. Any NaN goes last. */
function signedWords(halves: Int32Array, length: number, doubles: boolean): Uint32Array[] {
  const high = new Uint32Array(length);
  const low = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    let top = halves[2 * row + 1];
    if (doubles && (top & 0x7ff80000) === 0x7ff80000) top &= 0x7fffffff;
    const invert = doubles ? top >> 31 : 0;
    high[row] = top ^ (invert | 0x80000000);
    low[row] = halves[2 * row] ^ invert;
  }
  return [high, low];
}

/** Each string's or bigint's place among the distinct ones that the rows hold. */
function ranksOf(column: Column, length: number): Uint32Array {
  const interner = new Interner<string | bigint>();
  const ids = interner.idsOf(column, length);
  const values = interner.snapshot();
  const ranks = new Uint32Array(values.length);
  const present: number[] = [];
  for (let row = 0; row < length; row++) if (!column.nulls?.[row] && ranks[ids[row]]++ === 0) present.push(ids[row]);
  present.sort((a, b) => compareValues(values[a], values[b]));
  for (const [rank, id] of present.entries()) ranks[id] = rank;
  return new Uint32Array(ids.buffer).map((id) => ranks[id]);
}
