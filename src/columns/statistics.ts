/** Measures the range of a column's values. */

import { FINITE, type Range, range, SAFE, union, within } from "../core/types/range.ts";
import type { Value } from "../core/types/types.ts";
import { halvesOf, isTyped } from "./arrays.ts";
import type { Column, NumberArray } from "./column.ts";

const BLOCK = 2048;
const block = /* @__PURE__ */ new Float64Array(BLOCK);

/** Tight bounds on a column of numbers, or undefined if one is NaN or beyond the safe integers. */
export const safeRange = (column: Column, length: number, start = 0): Range | undefined =>
  column.range ?? measure(column, start, length, SAFE);

/** Tight bounds on the values that are not null: 0 to 0 if there are none, and undefined if one is not finite. */
export const boundsOf = (values: NumberArray, nulls: Uint8Array | undefined): Range | undefined =>
  measure({ values, nulls }, 0, values.length, FINITE);

/** Gives up at the first block that has a value outside `limits`. Blocks start small, so that giving up is cheap. */
function measure({ values, nulls }: Column, start: number, end: number, limits: Range): Range | undefined {
  let bounds = range(Infinity, -Infinity);
  for (let from = start, size = 32; from < end; from += size, size = BLOCK) {
    const count = Math.min(size, end - from);
    if (values instanceof Int32Array && !nulls) bounds = union(bounds, boundsOfInt32(values, from, from + count));
    else {
      readNumbers(values, from, count, block);
      bounds = union(bounds, boundsOfBlock(count, nulls?.subarray(from, from + count)));
    }
    if (!within(bounds, limits)) return undefined;
  }
  return bounds.min > bounds.max ? range(0, 0) : range(bounds.min + 0, bounds.max + 0);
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

/** The first `length` values, as doubles in a new array. */
export function doublesOf(values: Column["values"], length: number): Float64Array {
  const numbers = new Float64Array(length);
  readNumbers(values, 0, length, numbers);
  return numbers;
}

function boundsOfInt32(values: Int32Array, from: number, to: number): Range {
  let min = values[from];
  let max = min;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value < min) min = value;
    else if (value > max) max = value;
  }
  return range(min, max);
}

function boundsOfBlock(count: number, nulls: Uint8Array | undefined): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = block[i];
    if ((value >= min && value <= max) || nulls?.[i]) continue;
    // Unlike a comparison, these carry a NaN into the bounds.
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return range(min, max);
}
