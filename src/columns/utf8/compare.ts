/** Compares strings that are held as UTF-8, whose byte order is the order of their code points. */

import { compareStrings } from "../../core/values/text.ts";
import { decodeRange, type Heap } from "./heap.ts";

/**
 * Counts the whole blocks of eight bytes, in bytes, on which two strings agree. It reads them as doubles, since there is no
 * faster way to read so many. A NaN only ends the count early, and the bytes of -0 are not valid UTF-8.
 */
function equalBlocks(a: DataView, aStart: number, b: DataView, bStart: number, length: number): number {
  let i = 0;
  for (const last = (length - 8) | 0; i <= last; i = (i + 8) | 0)
    if (a.getFloat64((aStart + i) | 0, true) !== b.getFloat64((bStart + i) | 0, true)) break;
  return i;
}

/** How many of their first `length` bytes two strings agree on. */
export function sharedLength(a: DataView, aStart: number, b: DataView, bStart: number, length: number): number {
  let i = equalBlocks(a, aStart, b, bStart, length);
  while (i < length && a.getUint8((aStart + i) | 0) === b.getUint8((bStart + i) | 0)) i++;
  return i;
}

export function areEqual(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  const last = (length - 4) | 0;
  if (last < 0) return sharedLength(a, aStart, b, bStart, length) === length;
  // Strings often share their beginnings, so the last word goes first. It may overlap the one before it.
  if (a.getInt32((aStart + last) | 0, true) !== b.getInt32((bStart + last) | 0, true)) return false;
  for (let i = equalBlocks(a, aStart, b, bStart, length); i < last; i = (i + 4) | 0)
    if (a.getInt32((aStart + i) | 0, true) !== b.getInt32((bStart + i) | 0, true)) return false;
  return true;
}

export const equalRanges = (a: Heap, aStart: number, aEnd: number, b: Heap, bStart: number, bEnd: number): boolean =>
  aEnd - aStart === bEnd - bStart && areEqual(a.view, aStart, b.view, bStart, aEnd - aStart);

/** Negative, zero or positive as the first string sorts before, with or after the second. */
export function compareRanges(a: Heap, aStart: number, aEnd: number, b: Heap, bStart: number, bEnd: number): number {
  const length = Math.min((aEnd - aStart) | 0, (bEnd - bStart) | 0);
  // This much is small enough for V8 to inline, and settles most pairs that share no prefix.
  const x = length < 4 ? 0 : a.view.getInt32(aStart);
  const y = length < 4 ? 0 : b.view.getInt32(bStart);
  if (x !== y) return compareWords(x, y);
  return compareBytes(a.view, aStart, b.view, bStart, length) || (aEnd - aStart - (bEnd - bStart)) | 0;
}

/**
 * An abbreviated key: the string's four bytes from `at`, padded with zeros. Of two strings that agree before there, the one
 * with the lower key is the lesser, so the rest need be compared only if the keys are equal.
 */
export function abbreviate(view: DataView, at: number, end: number): number {
  const left = (end - at) | 0;
  // A short word is read so that it ends with the string, and is then shifted into place.
  return left >= 4 ? view.getInt32(at) : left > 0 ? view.getInt32((end - 4) | 0) << (32 - 8 * left) : 0;
}

/** Compares two words that differ, as unsigned numbers and with no branch. */
export const compareWords = (x: number, y: number): number => (+((x ^ SIGN) > (y ^ SIGN)) << 1) - 1;
const SIGN = 1 << 31;

function compareBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): number {
  let i = equalBlocks(a, aStart, b, bStart, length);
  for (const last = (length - 4) | 0; i <= last; i = (i + 4) | 0) {
    const x = a.getInt32((aStart + i) | 0);
    const y = b.getInt32((bStart + i) | 0);
    if (x !== y) return compareWords(x, y);
  }
  for (; i < length; i++) {
    const order = a.getUint8((aStart + i) | 0) - b.getUint8((bStart + i) | 0);
    if (order !== 0) return order;
  }
  return 0;
}

/** The same against a JavaScript string. Nothing is decoded unless the two agree up to a place where neither is ASCII. */
export function compareWithString(heap: Heap, start: number, end: number, text: string): number {
  const { view } = heap;
  const shared = Math.min(end - start, text.length) | 0;
  for (let i = 0; i < shared; i++) {
    const byte = view.getUint8((start + i) | 0);
    const unit = text.charCodeAt(i);
    if (byte >= 0x80 && unit >= 0x80) return compareStrings(decodeRange(heap, start, end), text);
    if (byte !== unit) return byte - unit;
  }
  return (end - start - text.length) | 0;
}
