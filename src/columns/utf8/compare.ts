/** Compares strings that are held as UTF-8, whose byte order is the order of their code points. */

import { compareStrings } from "../../core/values/text.ts";
import { decodeRange, type Heap } from "./heap.ts";

export function areEqual(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
    return true;
  }
  // Strings often share their beginnings, so the last word goes first. It may overlap the one before it.
  const last = (length - 4) | 0;
  if (a.getInt32((aStart + last) | 0, true) !== b.getInt32((bStart + last) | 0, true)) return false;
  let i = 0;
  for (; i + 4 < last; i += 8) {
    const x = (aStart + i) | 0;
    const y = (bStart + i) | 0;
    if ((a.getInt32(x, true) ^ b.getInt32(y, true)) | (a.getInt32((x + 4) | 0, true) ^ b.getInt32((y + 4) | 0, true)))
      return false;
  }
  return i >= last || a.getInt32((aStart + i) | 0, true) === b.getInt32((bStart + i) | 0, true);
}

export const equalRanges = (a: Heap, aStart: number, aEnd: number, b: Heap, bStart: number, bEnd: number): boolean =>
  aEnd - aStart === bEnd - bStart && areEqual(a.view, aStart, b.view, bStart, aEnd - aStart);

/** Negative, zero or positive as the first string sorts before, with or after the second. */
export function compareRanges(a: Heap, aStart: number, aEnd: number, b: Heap, bStart: number, bEnd: number): number {
  const left = a.view;
  const right = b.view;
  const shared = Math.min(aEnd - aStart, bEnd - bStart) | 0;
  let i = 0;
  for (; i + 4 <= shared; i += 4) {
    const x = left.getInt32((aStart + i) | 0);
    const y = right.getInt32((bStart + i) | 0);
    if (x !== y) return x >>> 0 < y >>> 0 ? -1 : 1;
  }
  for (; i < shared; i++) {
    const order = left.getUint8(aStart + i) - right.getUint8(bStart + i);
    if (order !== 0) return order;
  }
  return (aEnd - aStart - (bEnd - bStart)) | 0;
}

/** The same against a JavaScript string. Nothing is decoded unless the two agree up to a character that is not ASCII. */
export function compareWithString(heap: Heap, start: number, end: number, text: string): number {
  const { view } = heap;
  const shared = Math.min(end - start, text.length) | 0;
  for (let i = 0; i < shared; i++) {
    const byte = view.getUint8((start + i) | 0);
    const unit = text.charCodeAt(i);
    if ((byte | unit) >= 0x80) return compareStrings(decodeRange(heap, start, end), text);
    if (byte !== unit) return byte - unit;
  }
  return (end - start - text.length) | 0;
}
