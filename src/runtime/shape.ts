/** What generated code may assume about its input. Each distinct shape gets code of its own. */

import { INT32, type Range, range, rangeOfType, SAFE, union, within } from "../types/range.ts";
import { type DataType, isFloating, isLong, type Value } from "../types/types.ts";
import type { Batch, Column } from "./column.ts";
import { isTyped } from "./gather.ts";
import { integerRange } from "./statistics.ts";

/** What is known of some values, however they are held. A long value is narrow exactly when it has a range. */
export interface Facts {
  readonly nullable: boolean;
  readonly range?: Range | undefined;
}

export type Storage = "numbers" | "int64" | "objects" | "dictionary";

export interface ColumnShape extends Facts {
  readonly storage: Storage;
}

/** A column that a stage reads. */
export interface Read {
  readonly position: number;
  readonly type: DataType;
  /** Its range is worth a pass over the data even though its type already has one. */
  readonly measured: boolean;
}

/** `columns` follows the stage's reads, and `parameters` its parameters. */
export interface Shape<C extends Facts = ColumnShape> {
  readonly columns: readonly C[];
  readonly parameters: readonly Facts[];
}

export function storageOf({ values, dictionary }: Column): Storage {
  if (dictionary) return "dictionary";
  return values instanceof BigInt64Array ? "int64" : isTyped(values) ? "numbers" : "objects";
}

export function columnShapes({ columns, length }: Batch, reads: readonly Read[]): ColumnShape[] {
  return reads.map(({ position, type, measured }) => {
    const column = columns[position];
    const bounds = measured || isLong(type) ? integerRange(column, length) : column.range;
    return { storage: storageOf(column), nullable: column.nulls !== undefined, range: coarse(bounds, type) };
  });
}

/** Wide enough that one piece of code serves every ordinary value of the parameter. */
export function parameterFacts(value: Value, type: DataType): Facts {
  const number = Number(typeof value === "string" || typeof value === "object" ? 0 : value);
  const choices = isLong(type) ? [INT32, SAFE] : isFloating(type) ? [FINITE] : [];
  const bounds = rangeOfType(type) ?? choices.find((choice) => within(range(number, number), choice));
  return { nullable: value === null, range: bounds };
}

const FINITE = range(-Number.MAX_VALUE, Number.MAX_VALUE);

/** Rounds a range outwards to powers of two, so that similar inputs share their code. */
function coarse(bounds: Range | undefined, type: DataType): Range | undefined {
  const whole = rangeOfType(type);
  if (!bounds || type.kind === "string") return whole;
  if (type.kind === "boolean") return bounds;
  if (isFloating(type)) return bounds.min > 0 ? range(Number.MIN_VALUE, Number.MAX_VALUE) : FINITE;
  let size = 8;
  while (bounds.min < -size || bounds.max >= size) size *= 2;
  const limits = whole ?? SAFE;
  const min = bounds.min >= 0 ? Math.min(bounds.min, 1) : -size;
  return range(Math.max(min, limits.min), Math.min(size - 1, limits.max));
}

function joinFacts(a: Facts, b: Facts): Facts {
  return { nullable: a.nullable || b.nullable, range: a.range && b.range && union(a.range, b.range) };
}

/** What holds for both. */
export function joinShapes(a: Shape<Facts> | undefined, b: Shape<Facts>): Shape<Facts> {
  return {
    columns: b.columns.map((facts, i) => joinFacts(a?.columns[i] ?? facts, facts)),
    parameters: b.parameters.map((facts, i) => joinFacts(a?.parameters[i] ?? facts, facts)),
  };
}

/** The batch's own storage and nulls, with the ranges that hold for every batch so far. */
export function widened(shape: Shape, assumed: Shape<Facts>): Shape {
  const columns = shape.columns.map((column, i) => ({ ...column, range: assumed.columns[i].range }));
  return { columns, parameters: assumed.parameters };
}

export function shapeKey({ columns, parameters }: Shape<Facts & { readonly storage?: Storage }>): string {
  let key = "";
  for (const facts of columns) key += `${facts.storage}${factsKey(facts)}`;
  for (const facts of parameters) key += factsKey(facts);
  return key;
}

const factsKey = ({ nullable, range }: Facts): string => `${nullable ? "?" : "!"}${range?.min},${range?.max};`;
