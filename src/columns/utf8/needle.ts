/** Compares a string that is held as UTF-8 with one that is the same for many rows, or searches it for that. */

import { hasLoneSurrogate } from "../../core/values/utf8.ts";
import { areEqual, compareRanges, compareWithString } from "./compare.ts";
import { decodeRange, type Heap, HeapWriter, LENGTH_BYTES } from "./heap.ts";

/** A string, encoded once. */
export interface Needle {
  readonly text: string;
  /** Undefined if the text has a lone surrogate, which UTF-8 cannot hold. Rows are then decoded instead. */
  readonly heap: Heap | undefined;
  readonly length: number;
}

const START = LENGTH_BYTES;

export function needleOf(text: string): Needle {
  const writer = new HeapWriter(new Uint8Array(START + 3 * text.length));
  writer.appendString(text);
  return { text, heap: hasLoneSurrogate(text) ? undefined : writer.heap, length: writer.length - START };
}

export const equalsNeedle = ({ view }: Heap, start: number, end: number, { heap, length }: Needle): boolean =>
  end - start === length && heap !== undefined && areEqual(view, start, heap.view, START, length);

export const compareWithNeedle = (heap: Heap, start: number, end: number, needle: Needle): number =>
  needle.heap
    ? compareRanges(heap, start, end, needle.heap, START, START + needle.length)
    : compareWithString(heap, start, end, needle.text);

export function startsWithNeedle(heap: Heap, start: number, end: number, needle: Needle): boolean {
  if (!needle.heap) return decodeRange(heap, start, end).startsWith(needle.text);
  return end - start >= needle.length && areEqual(heap.view, start, needle.heap.view, START, needle.length);
}

export function endsWithNeedle(heap: Heap, start: number, end: number, needle: Needle): boolean {
  if (!needle.heap) return decodeRange(heap, start, end).endsWith(needle.text);
  return (
    end - start >= needle.length && areEqual(heap.view, end - needle.length, needle.heap.view, START, needle.length)
  );
}

export const containsNeedle = (heap: Heap, start: number, end: number, needle: Needle): boolean =>
  needle.heap
    ? find(heap.view, start, end, needle.heap.view, needle.length) >= 0
    : decodeRange(heap, start, end).includes(needle.text);

/** `LIKE` for a pattern with at least one `%` and no `_`. The needles are the texts around each `%`, and have heaps. */
export function matchesNeedles(heap: Heap, start: number, end: number, needles: readonly Needle[]): boolean {
  const last = needles.length - 1;
  if (!startsWithNeedle(heap, start, end, needles[0])) return false;
  let at = start + needles[0].length;
  for (let i = 1; i < last; i++) {
    const { heap: own, length } = needles[i];
    const found = find(heap.view, at, end, (own as Heap).view, length);
    if (found < 0) return false;
    at = found + length;
  }
  return endsWithNeedle(heap, at, end, needles[last]);
}

const LOW_BITS = 0x01010101;

/** The offset of the first match, or -1. It tests four places at once for the needle's first and last bytes. */
function find(view: DataView, start: number, end: number, needle: DataView, length: number): number {
  if (length === 0) return start;
  const span = (length - 1) | 0;
  const first = Math.imul(needle.getUint8(START), LOW_BITS);
  const last = Math.imul(needle.getUint8(START + span), LOW_BITS);
  const stop = (end - span) | 0;
  // Each step tests the four places before `to`. A heap has four bytes before any string, so all of them can be read.
  for (let from = start; from < stop; from = (from + 4) | 0) {
    const to = Math.min((from + 4) | 0, stop);
    const at = (to - 4) | 0;
    const differences = (view.getInt32(at, true) ^ first) | (view.getInt32((at + span) | 0, true) ^ last);
    // This marks every zero byte, and may mark a byte above one.
    for (let marks = (differences - LOW_BITS) & ~differences & (LOW_BITS << 7); marks !== 0; marks &= marks - 1) {
      const place = (at + ((31 - Math.clz32(marks & -marks)) >> 3)) | 0;
      if (place >= from && areEqual(view, place, needle, START, length)) return place;
    }
  }
  return -1;
}
