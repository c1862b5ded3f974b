/** Sorts the rows' indices by group, with a stable counting sort. */

import { grown } from "../runtime/vector.ts";

export interface Partition {
  /** The index of every row, a group after another. */
  readonly order: Int32Array;
  /** By a group's number, how many rows it has, and where in `order` they end. */
  readonly sizes: Int32Array;
  readonly ends: Int32Array;
}

/** The group numbers of some rows, in two parts, so that most inputs hold two or three bytes a row and not four. */
interface Kept {
  readonly low: Uint16Array;
  readonly high: Uint8Array | Uint16Array | undefined;
}

/** `chunks` give the number of each row's group. */
export function partition(chunks: Iterable<Int32Array>, rows: number): Partition {
  let sizes = new Int32Array(1);
  const kept: Kept[] = [];
  for (const groups of chunks) {
    const limit = bitsOf(groups);
    if (limit >= sizes.length) sizes = grown(sizes, 2 ** (32 - Math.clz32(limit)));
    count(groups, sizes);
    kept.push(keep(groups, limit));
  }

  const ends = new Int32Array(sizes.length);
  for (let group = 1; group < sizes.length; group++) ends[group] = ends[group - 1] + sizes[group - 1];
  const order = new Int32Array(rows);
  let first = 0;
  for (const chunk of kept) {
    place(chunk, first, ends, order);
    first += chunk.low.length;
  }
  return { order, sizes, ends };
}

/** Every bit that is set in any of the numbers. */
function bitsOf(groups: Int32Array): number {
  let bits = 0;
  for (let i = 0; i < groups.length; i++) bits |= groups[i];
  return bits;
}

function count(groups: Int32Array, sizes: Int32Array): void {
  for (let i = 0; i < groups.length; i++) sizes[groups[i]]++;
}

function keep(groups: Int32Array, limit: number): Kept {
  const low = new Uint16Array(groups);
  if (limit < 2 ** 16) return { low, high: undefined };
  const high = new (limit < 2 ** 24 ? Uint8Array : Uint16Array)(groups.length);
  for (let i = 0; i < groups.length; i++) high[i] = groups[i] >>> 16;
  return { low, high };
}

function place({ low, high }: Kept, first: number, next: Int32Array, order: Int32Array): void {
  for (let i = 0; i < low.length; i++) order[next[high ? (high[i] << 16) | low[i] : low[i]]++] = first + i;
}
