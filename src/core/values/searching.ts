/** Finds one string in another. Positions count code points from 1, and 0 means that there is no match. */

import { SinterError } from "../errors.ts";
import { countCodePoints, offsetOf } from "./code-points.ts";

const positionAt = (text: string, offset: number): number =>
  offset < 0 ? 0 : countCodePoints(text.slice(0, offset)) + 1;

/** As in Spark, the empty string is at 1 wherever the search starts. */
export function locateText(search: string, text: string, start: number): number {
  if (start < 1) return 0;
  return search === "" ? 1 : positionAt(text, text.indexOf(search, offsetOf(text, start - 1)));
}

/** The position of the `occurrence`th match, counted on from `start`, or back from it if it is negative. */
export function findOccurrence(text: string, search: string, start: number, occurrence: number): number {
  if (occurrence <= 0) {
    throw new SinterError("INVALID_PARAMETER_VALUE", `The occurrence must be positive, not ${occurrence}.`, {
      hint: "The first occurrence is 1.",
    });
  }
  if (search === "") return 1;
  if (start === 0) return 0;
  if (start > 0) return positionAt(text, nthAfter(text, search, offsetOf(text, start - 1), occurrence));
  const last = countCodePoints(text) + start;
  return last < 0 ? 0 : positionAt(text, nthBefore(text, search, offsetOf(text, last), occurrence));
}

/** What is before the `count`th delimiter, or after it when counting from the end. */
export function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  const found = count > 0 ? nthAfter(text, delimiter, 0, count) : nthBefore(text, delimiter, text.length, -count);
  if (found < 0) return text;
  return count > 0 ? text.slice(0, found) : text.slice(found + delimiter.length);
}

export function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) {
    throw new SinterError("INVALID_INDEX_OF_ZERO", "There is no part 0.", {
      hint: "The first part is 1, and the last is -1.",
    });
  }
  if (delimiter === "") return Math.abs(part) === 1 ? text : "";
  const index = part > 0 ? part - 1 : countParts(text, delimiter) + part;
  if (index < 0) return "";
  let start = 0;
  for (let skipped = 0; skipped < index; skipped++) {
    const found = text.indexOf(delimiter, start);
    if (found < 0) return "";
    start = found + delimiter.length;
  }
  const end = text.indexOf(delimiter, start);
  return end < 0 ? text.slice(start) : text.slice(start, end);
}

function countParts(text: string, delimiter: string): number {
  let parts = 1;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + delimiter.length)) parts++;
  return parts;
}

/** The offset of the `n`th match at or after `from`, or -1. Matches may overlap. */
function nthAfter(text: string, search: string, from: number, n: number): number {
  let found = text.indexOf(search, from);
  for (let seen = 1; seen < n && found >= 0; seen++) found = text.indexOf(search, found + 1);
  return found;
}

function nthBefore(text: string, search: string, from: number, n: number): number {
  let found = text.lastIndexOf(search, from);
  for (let seen = 1; seen < n && found >= 0; seen++) found = found === 0 ? -1 : text.lastIndexOf(search, found - 1);
  return found;
}
