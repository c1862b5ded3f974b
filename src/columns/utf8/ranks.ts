/** Sorts strings that are held as UTF-8: by radix on eight bytes, and then each run of ties on the next eight. */

import { sortByWords } from "../radix-sort.ts";
import { compareRanges } from "./compare.ts";
import { endOf, type Heap } from "./heap.ts";

const STEP_BYTES = 8;
/** A shorter run is sorted by comparing its strings. */
const RADIX_ROWS = 64;

/** For each string, a number that orders as it does. Equal strings get equal numbers. */
export function rankStrings(heap: Heap, offsets: Int32Array, nulls: Uint8Array | undefined): Uint32Array {
  const order = offsets.map((_, row) => row).filter((row) => !nulls?.[row]);
  const ranks = new Uint32Array(offsets.length);
  // The strings of a run, which is a range of `order`, agree on their first `depth` bytes.
  const runs = [{ from: 0, to: order.length, depth: 0 }];
  for (let run = runs.pop(); run; run = runs.pop()) {
    const { from, to, depth } = run;
    const rows = order.subarray(from, to);
    if (rows.length < RADIX_ROWS) {
      rankByComparing(heap, offsets, rows, depth, from, ranks);
      continue;
    }
    const [high, low, lengths] = wordsAt(heap, offsets, rows, depth);
    const sorted = sortByWords([high, low, lengths], rows.length);
    rows.set(sorted.map((i) => rows[i]));
    for (let start = 0, end = 1; start < rows.length; start = end++) {
      const first = sorted[start];
      const isTie = (i: number): boolean =>
        high[i] === high[first] && low[i] === low[first] && lengths[i] === lengths[first];
      while (end < rows.length && isTie(sorted[end])) end++;
      if (end - start > 1 && lengths[first] > STEP_BYTES)
        runs.push({ from: from + start, to: from + end, depth: depth + STEP_BYTES });
      else for (let i = start; i < end; i++) ranks[rows[i]] = from + start;
    }
  }
  return ranks;
}

/** Each string's next eight bytes, padded with zeros, and how many it has left, up to nine. */
function wordsAt(heap: Heap, offsets: Int32Array, rows: Int32Array, depth: number): Uint32Array[] {
  const { view } = heap;
  const [high, low, lengths] = [0, 1, 2].map(() => new Uint32Array(rows.length));
  // A short word is read so that it ends with the string, and is then shifted into place.
  const wordAt = (at: number, end: number): number =>
    at + 4 <= end ? view.getInt32(at) : at < end ? view.getInt32(end - 4) << (8 * (at + 4 - end)) : 0;
  for (let i = 0; i < rows.length; i++) {
    const start = offsets[rows[i]];
    const end = endOf(heap, start);
    high[i] = wordAt(start + depth, end);
    low[i] = wordAt(start + depth + 4, end);
    lengths[i] = Math.min(end - start - depth, STEP_BYTES + 1);
  }
  return [high, low, lengths];
}

/** An insertion sort. `first` is the rank of the least string. */
function rankByComparing(
  heap: Heap,
  offsets: Int32Array,
  rows: Int32Array,
  depth: number,
  first: number,
  ranks: Uint32Array,
): void {
  const compare = (a: number, b: number): number =>
    compareRanges(heap, offsets[a] + depth, endOf(heap, offsets[a]), heap, offsets[b] + depth, endOf(heap, offsets[b]));
  for (let i = 1; i < rows.length; i++) {
    const row = rows[i];
    let at = i;
    for (; at > 0 && compare(rows[at - 1], row) > 0; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
  for (let i = 0; i < rows.length; i++)
    ranks[rows[i]] = i > 0 && compare(rows[i - 1], rows[i]) === 0 ? ranks[rows[i - 1]] : first + i;
}
