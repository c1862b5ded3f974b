/** Sorts strings that are held as UTF-8: by radix on four bytes, and then each run of ties on the four that tell it apart. */

import { sortPairs } from "../radix-sort.ts";
import { abbreviate, compareRanges, sharedLength } from "./compare.ts";
import { endOf, type Heap } from "./heap.ts";

/** A shorter run is sorted by comparing its strings. */
const RADIX_ROWS = 48;

/** A range of the order. Its strings agree on their first `depth` bytes, where a string is padded with zeros. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

/** For each string, a number that orders as it does. Equal strings get equal numbers. */
export function rankStrings(heap: Heap, offsets: Int32Array, nulls: Uint8Array | undefined): Uint32Array {
  const [order, starts, ends, keys, ...spare] = Array.from({ length: 6 }, () => new Int32Array(offsets.length));
  let count = 0;
  for (let row = 0; row < offsets.length; row++) if (!nulls?.[row]) order[count++] = row;
  /** 1 where a string equals the one before it in the order. */
  const repeats = new Uint8Array(count);

  const runs: Run[] = [{ from: 0, to: count, depth: 0 }];
  for (let run = runs.pop(); run; run = runs.pop()) {
    const { from, to } = run;
    for (let i = from; i < to; i++) starts[i] = offsets[order[i]];
    for (let i = from; i < to; i++) ends[i] = endOf(heap, starts[i]);
    if (to - from < RADIX_ROWS) {
      insertionSort(heap, order, starts, ends, run, repeats);
      continue;
    }
    const depth = sharedDepth(heap, starts, ends, run);
    const isLast = readWords(heap, starts, ends, { from, to, depth }, keys);
    sortPairs(keys.subarray(from, to), order.subarray(from, to), spare);
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && keys[end] === keys[start]) end++;
      if (end - start === 1) continue;
      if (isLast) repeats.fill(1, start + 1, end);
      else runs.push({ from: start, to: end, depth: depth + 4 });
    }
  }

  const ranks = new Uint32Array(offsets.length);
  for (let i = 0, rank = 0; i < count; i++) {
    rank += 1 - repeats[i];
    ranks[order[i]] = rank;
  }
  return ranks;
}

/** How many bytes all the strings of the run agree on. */
function sharedDepth({ view }: Heap, starts: Int32Array, ends: Int32Array, { from, to, depth }: Run): number {
  let more = ends[from] - starts[from] - depth;
  for (let i = from + 1; i < to && more > 0; i++)
    more = sharedLength(
      view,
      starts[from] + depth,
      view,
      starts[i] + depth,
      Math.min(more, ends[i] - starts[i] - depth),
    );
  return depth + Math.max(more, 0);
}

/** Reads each string's next four bytes. If all have ended, it returns true, and their lengths are all that can differ. */
function readWords(
  { view }: Heap,
  starts: Int32Array,
  ends: Int32Array,
  { from, to, depth }: Run,
  words: Int32Array,
): boolean {
  let isLast = true;
  for (let i = from; i < to; i++) {
    words[i] = abbreviate(view, starts[i] + depth, ends[i]);
    if (starts[i] + depth < ends[i]) isLast = false;
  }
  for (let i = from; isLast && i < to; i++) words[i] = ends[i] - starts[i];
  return isLast;
}

function insertionSort(
  heap: Heap,
  order: Int32Array,
  starts: Int32Array,
  ends: Int32Array,
  { from, to, depth }: Run,
  repeats: Uint8Array,
): void {
  for (let i = from + 1; i < to; i++) {
    const row = order[i];
    const start = starts[i];
    const end = ends[i];
    let at = i;
    let sign = 1;
    for (; at > from; at--) {
      const skipped = Math.min(depth, end - start, ends[at - 1] - starts[at - 1]);
      sign = compareRanges(heap, starts[at - 1] + skipped, ends[at - 1], heap, start + skipped, end);
      if (sign <= 0) break;
      order[at] = order[at - 1];
      starts[at] = starts[at - 1];
      ends[at] = ends[at - 1];
      repeats[at] = repeats[at - 1];
    }
    order[at] = row;
    starts[at] = start;
    ends[at] = end;
    repeats[at] = +(sign === 0);
  }
}
