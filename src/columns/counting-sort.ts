/** The stable counting sort: count each group's items, turn the counts into starts, and place each item. */

import { grown } from "./arrays.ts";

export interface GroupedRows {
  /** The index of every row, a group after another. */
  readonly order: Int32Array;
  /** Where in `order` each group starts, and then where the last one ends. */
  readonly bounds: Int32Array;
}

export interface GroupCounts {
  /** By a group's number, how many rows it has. */
  readonly sizes: Int32Array;
  readonly kept: readonly Kept[];
}

/** The group numbers of some rows, in two parts, so that most inputs hold one to three bytes a row and not four. */
interface Kept {
  readonly low: Uint8Array | Uint16Array;
  readonly high: Uint8Array | Uint16Array | undefined;
}

/** `chunks` give the number of each row's group. */
export function countGroups(chunks: Iterable<Int32Array>): GroupCounts {
  let sizes = new Int32Array(1);
  const kept: Kept[] = [];
  for (const groups of chunks) {
    const limit = bitsOf(groups);
    if (limit >= sizes.length) sizes = grown(sizes, 2 ** (32 - Math.clz32(limit)));
    addCounts(groups, groups.length, sizes);
    kept.push(keep(groups, limit));
  }
  return { sizes, kept };
}

/** Lays out `groups` groups: those with the given numbers, or else those numbered from 0. */
export function sortByGroup(
  { sizes, kept }: GroupCounts,
  groups: number,
  numbers: Int32Array | undefined,
): GroupedRows {
  const bounds = new Int32Array(groups + 1);
  const next = new Int32Array(sizes.length);
  for (let group = 0; group < groups; group++) {
    const number = numbers ? numbers[group] : group;
    next[number] = bounds[group];
    bounds[group + 1] = bounds[group] + sizes[number];
  }
  const order = new Int32Array(bounds[groups]);
  let first = 0;
  for (const chunk of kept) {
    place(chunk, first, next, order);
    first += chunk.low.length;
  }
  return { order, bounds };
}

/** Every bit that is set in any of the numbers. */
function bitsOf(groups: Int32Array): number {
  let bits = 0;
  for (let i = 0; i < groups.length; i++) bits |= groups[i];
  return bits;
}

export function addCounts(groups: Uint16Array | Int32Array, length: number, sizes: Int32Array): void {
  for (let i = 0; i < length; i++) sizes[groups[i]]++;
}

/** Replaces each group's size by the position where it starts, and returns the total. */
export function countsToStarts(sizes: Int32Array): number {
  let total = 0;
  for (let group = 0; group < sizes.length; group++) {
    total += sizes[group];
    sizes[group] = total - sizes[group];
  }
  return total;
}

/** Moves each value to its group's `next` position, and advances that. */
export function placeValues(
  groups: Uint16Array | Int32Array,
  values: Float64Array,
  length: number,
  next: Int32Array,
  sorted: Float64Array,
): void {
  for (let i = 0; i < length; i++) sorted[next[groups[i]]++] = values[i];
}

function keep(groups: Int32Array, limit: number): Kept {
  const low = limit < 2 ** 8 ? new Uint8Array(groups) : new Uint16Array(groups);
  if (limit < 2 ** 16) return { low, high: undefined };
  const high = new (limit < 2 ** 24 ? Uint8Array : Uint16Array)(groups.length);
  for (let i = 0; i < groups.length; i++) high[i] = groups[i] >>> 16;
  return { low, high };
}

function place({ low, high }: Kept, first: number, next: Int32Array, order: Int32Array): void {
  for (let i = 0; i < low.length; i++) order[next[high ? (high[i] << 16) | low[i] : low[i]]++] = first + i;
}
