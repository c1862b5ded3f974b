/** Makes strings from strings. Positions and lengths are in code points, and the first position is 1. */

import { countCodePoints, nextOffset, offsetOf, previousOffset } from "./code-points.ts";
import { append, checkLength } from "./string-limit.ts";

/** A negative position counts from the end, and 0 is the same as 1. */
export function substring(text: string, position: number, length: number): string {
  const start = position > 0 ? position - 1 : position < 0 ? countCodePoints(text) + position : 0;
  return text.slice(offsetOf(text, start), offsetOf(text, start + length));
}

export const leftmost = (text: string, length: number): string => text.slice(0, offsetOf(text, length));

export const rightmost = (text: string, length: number): string =>
  text.slice(offsetOf(text, countCodePoints(text) - length));

export function reverseText(text: string): string {
  let result = "";
  for (const character of text) result = character + result;
  return result;
}

export function repeatText(text: string, count: number): string {
  if (count <= 0) return "";
  checkLength(text.length * count);
  return text.repeat(count);
}

export function pad(text: string, length: number, filler: string, atStart: boolean): string {
  const missing = length - countCodePoints(text);
  if (missing <= 0 || filler === "") return leftmost(text, length);
  const width = countCodePoints(filler);
  const padding = repeatText(filler, Math.floor(missing / width)) + leftmost(filler, missing % width);
  return atStart ? append(padding, text) : append(text, padding);
}

/** Drops any of `characters` from the ends that are asked for. */
export function trimEnds(text: string, characters: string, leading: boolean, trailing: boolean): string {
  let start = 0;
  let end = text.length;
  while (leading && start < end) {
    const next = nextOffset(text, start);
    if (!characters.includes(text.slice(start, next))) break;
    start = next;
  }
  while (trailing && start < end) {
    const previous = previousOffset(text, end);
    if (!characters.includes(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(start, end);
}

export function replaceText(text: string, search: string, replacement: string): string {
  if (search === "") return text;
  let result = "";
  let start = 0;
  for (let found = text.indexOf(search); found >= 0; found = text.indexOf(search, start)) {
    result = append(append(result, text.slice(start, found)), replacement);
    start = found + search.length;
  }
  return append(result, text.slice(start));
}

export type Translation = ReadonlyMap<string, string>;

/** A character's first mention counts. It is deleted if it has no counterpart. */
export function translationOf(from: string, to: string): Translation {
  const targets = to[Symbol.iterator]();
  const translation = new Map<string, string>();
  for (const character of from) {
    const target = targets.next().value ?? "";
    if (!translation.has(character)) translation.set(character, target);
  }
  return translation;
}

export function translateText(text: string, translation: Translation): string {
  let result = "";
  for (const character of text) result = append(result, translation.get(character) ?? character);
  return result;
}

type Piece = string | null | readonly (string | null)[];

/** Joins strings and the elements of arrays, and skips nulls. */
export function joinPieces(separator: string | null, ...pieces: Piece[]): string | null {
  if (separator === null) return null;
  let result: string | undefined;
  for (const piece of pieces) {
    for (const text of Array.isArray(piece) ? piece : [piece]) {
      if (text !== null) result = result === undefined ? text : append(append(result, separator), text);
    }
  }
  return result ?? "";
}
