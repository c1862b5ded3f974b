import { type Range, range, SAFE, union, within } from "../types/range.ts";
import type { Value } from "../types/types.ts";
import type { Column, NumberArray } from "./column.ts";
import { halvesOf, isTyped } from "./gather.ts";

const BLOCK = 2048;
const block = new Float64Array(BLOCK);
const measured = new WeakMap<Column, Range | undefined>();

/** Tight bounds on a column of integers, or undefined if a value is too long for a number. */
export function integerRange(column: Column, length: number): Range | undefined {
  if (column.range) return column.range;
  if (!measured.has(column)) measured.set(column, measure(column, length));
  return measured.get(column);
}

function measure({ values, nulls }: Column, length: number): Range | undefined {
  let bounds = range(Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY);
  for (let from = 0; from < length; from += BLOCK) {
    const count = Math.min(BLOCK, length - from);
    readNumbers(values, from, count, block);
    bounds = union(bounds, boundsOfBlock(count, nulls?.subarray(from, from + count)));
    if (!within(bounds, SAFE)) return undefined;
  }
  return bounds.min > bounds.max ? range(0, 0) : bounds;
}

/** Copies values into doubles, so that one loop serves every class of array. Those past 2^53 are rounded. */
export function readNumbers(values: Column["values"], from: number, count: number, into: Float64Array): void {
  if (values instanceof BigInt64Array) {
    const halves = halvesOf(values.subarray(from, from + count));
    for (let i = 0; i < count; i++) into[i] = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0);
  } else if (isTyped(values)) {
    into.set((values as NumberArray).subarray(from, from + count));
  } else {
    for (let i = 0; i < count; i++) into[i] = Number((values as readonly Value[])[from + i]);
  }
}

function boundsOfBlock(count: number, nulls: Uint8Array | undefined): Range {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < count; i++) {
    const value = block[i];
    if ((value >= min && value <= max) || nulls?.[i]) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return range(min, max);
}
