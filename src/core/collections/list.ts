/** A list of values or rows in input order. Items are never mutated, so lists may share them. */

import type { Value } from "../types/types.ts";
import { joinTexts } from "../values/editing.ts";
import { byKeys, type Direction } from "./order.ts";

export function addItem(list: Value[] | null, item: Value): Value[] {
  if (list === null) return [item];
  list.push(item);
  return list;
}

export function mergeLists(left: Value[] | null, right: readonly Value[]): Value[] {
  if (left === null) return right.slice();
  // A state may be merged into itself.
  for (let i = 0, { length } = right; i < length; i++) left.push(right[i]);
  return left;
}

export const itemsOf = (list: readonly Value[]): Value[] => list.slice();

export const addRow = (rows: Value[] | null, ...row: Value[]): Value[] => addItem(rows, row);

export interface JoinSettings {
  readonly delimiter: string;
  readonly directions: readonly Direction[];
}

export const joinItems = (list: readonly string[], { delimiter }: JoinSettings): string => joinTexts(list, delimiter);

/** Sorts the rows stably and joins their texts. Each row holds its sort keys, followed by its text. */
export function joinSorted(rows: readonly Value[][], { delimiter, directions }: JoinSettings): string {
  const texts = rows.toSorted(byKeys(directions)).map((row) => row[directions.length] as string);
  return joinTexts(texts, delimiter);
}
