import { type Range, range, SAFE, union, within } from "../core/types/range.ts";
import type { Value } from "../core/types/types.ts";
import { halvesOf, isTyped } from "./arrays.ts";
import type { Column, NumberArray } from "./column.ts";

const BLOCK = 2048;
const block = /* @__PURE__ */ new Float64Array(BLOCK);

/** Tight bounds on a column of numbers, or undefined if one is NaN or beyond the safe integers. */
export function safeRange({ values, nulls, range: known }: Column, length: number, start = 0): Range | undefined {
  if (known) return known;
  if (values instanceof Int32Array && !nulls && length > start)
    return boundsOfInt32(values.subarray(start), length - start);
  let bounds = range(Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY);
  for (let from = start; from < length; from += BLOCK) {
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

function boundsOfInt32(values: Int32Array, length: number): Range {
  let min = values[0];
  let max = min;
  for (let i = 1; i < length; i++) {
    const value = values[i];
    if (value < min) min = value;
    else if (value > max) max = value;
  }
  return range(min, max);
}

function boundsOfBlock(count: number, nulls: Uint8Array | undefined): Range {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < count; i++) {
    const value = block[i];
    if ((value >= min && value <= max) || nulls?.[i]) continue;
    // Unlike a comparison, these carry a NaN into the bounds.
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return range(min, max);
}
