/** Functions that build strings. Positions and lengths count code points, and positions start at 1. */

import { countCodePoints, nextOffset, offsetOf, previousOffset } from "./code-points.ts";
import { append, checkLength } from "./string-limit.ts";
import { TextBuilder } from "./text-builder.ts";

/** A negative position counts from the end, and 0 is the same as 1. */
export function substring(text: string, position: number, length: number): string {
  const start = position > 0 ? position - 1 : position < 0 ? countCodePoints(text) + position : 0;
  return text.slice(offsetOf(text, start), offsetOf(text, start + length));
}

export const leftmost = (text: string, length: number): string => text.slice(0, offsetOf(text, length));

export const rightmost = (text: string, length: number): string =>
  text.slice(offsetOf(text, countCodePoints(text) - length));

export function reverseText(text: string): string {
  const result = new TextBuilder();
  for (let end = text.length; end > 0; ) {
    const start = previousOffset(text, end);
    result.add(text.slice(start, end));
    end = start;
  }
  return result.toString();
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
  const result = new TextBuilder();
  let start = 0;
  for (let found = text.indexOf(search); found >= 0; found = text.indexOf(search, start)) {
    result.add(text.slice(start, found)).add(replacement);
    start = found + search.length;
  }
  return result.add(text.slice(start)).toString();
}

export type Translation = ReadonlyMap<string, string>;

/** Only the first occurrence of a character in `from` counts. A character with no counterpart in `to` is deleted. */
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
  const result = new TextBuilder();
  for (const character of text) result.add(translation.get(character) ?? character);
  return result.toString();
}

export function joinTexts(texts: readonly string[], separator: string): string {
  checkLength(texts.reduce((length, text) => length + separator.length + text.length, -separator.length));
  return texts.join(separator);
}

type Piece = string | null | readonly (string | null)[];

/** Joins strings and the elements of arrays, and skips nulls. */
export function joinPieces(separator: string | null, ...pieces: Piece[]): string | null {
  if (separator === null) return null;
  const result = new TextBuilder();
  let before = "";
  for (const piece of pieces) {
    for (const text of Array.isArray(piece) ? piece : [piece]) {
      if (text === null) continue;
      result.add(before).add(text);
      before = separator;
    }
  }
  return result.toString();
}
