/** What generated code may assume about its input. Each distinct shape gets code of its own. */

import { type Batch, type Column, type Storage, storageOf } from "../../columns/column.ts";
import { safeRange } from "../../columns/statistics.ts";
import { FINITE, INT32, type Range, range, rangeOfType, SAFE, union, within } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong, type Value } from "../../core/types/types.ts";
import { type ScanBatch, withColumns } from "../scan.ts";

/** What is known of some values, however they are held. A long value is narrow exactly when it has a range. */
export interface Facts {
  readonly nullable: boolean;
  readonly range?: Range | undefined;
  /** For an input column: every batch has held it in a `BigInt64Array`. This is a hint, which changes no answer. */
  readonly isInt64?: boolean | undefined;
}

export interface ColumnShape extends Facts {
  readonly storage: Storage;
  /** The batch's range for it is a guess, which the loop must check. */
  readonly guessed?: boolean | undefined;
}

/** A column that a pipeline reads. */
export interface Read {
  readonly position: number;
  readonly type: DataType;
  /** A key depends on it, so its range is worth a pass over the data. */
  readonly measured: boolean;
  /** An aggregate tests its floating values, as for zero or NaN. A range can save that, so is worth a guess. */
  readonly tested: boolean;
}

/** `columns` follows the pipeline's reads, and `parameters` its parameters. */
export interface Shape<C extends Facts = ColumnShape> {
  readonly columns: readonly C[];
  readonly parameters: readonly Facts[];
}

/** Whether the column lacks a range that would decide how a pipeline runs. */
export const needsRange = (column: Column, read: Read): boolean =>
  !column.range && (read.measured || isLong(read.type));

/** The batch, with the ranges that it needs measured over its selected rows. */
export function measured(batch: ScanBatch, reads: readonly Read[]): ScanBatch {
  const { length, selection } = batch;
  let columns: Column[] | undefined;
  for (const read of reads) {
    const column = batch.columns[read.position];
    if (!needsRange(column, read)) continue;
    const range = safeRange(column, selection?.to ?? length, selection?.from);
    columns ??= [...batch.columns];
    columns[read.position] = { values: column.values, nulls: column.nulls, range };
  }
  return columns ? withColumns(batch, columns) : batch;
}

export function columnShapes({ columns }: Batch, reads: readonly Read[]): ColumnShape[] {
  return reads.map(({ position, type }) => {
    const column = columns[position];
    const storage = storageOf(column);
    return {
      storage,
      nullable: column.nulls !== undefined,
      range: coarse(column.range, type),
      isInt64: storage === "int64",
    };
  });
}

/** Wide enough that one piece of code serves every ordinary value of the parameter. */
export function parameterFacts(value: Value, type: DataType): Facts {
  const number = Number(typeof value === "string" || typeof value === "object" ? 0 : value);
  const choices = isLong(type) ? [INT32, SAFE] : isFloating(type) ? [FINITE] : [];
  const bounds = rangeOfType(type) ?? choices.find((choice) => within(range(number, number), choice));
  return { nullable: value === null, range: bounds };
}

/** Holds for every batch. */
export function anyShape(reads: readonly Read[], parameters: readonly Pick<Read, "type">[]): Shape<Facts> {
  const anything = ({ type }: Pick<Read, "type">): Facts => ({ nullable: true, range: rangeOfType(type) });
  return { columns: reads.map(anything), parameters: parameters.map(anything) };
}

/** Rounds a range outwards to powers of two, so that similar inputs share their code. */
export function coarse(bounds: Range | undefined, type: DataType): Range | undefined {
  const whole = rangeOfType(type);
  if (!bounds || type.kind === "string") return whole;
  if (type.kind === "boolean") return bounds;
  if (!within(bounds, SAFE))
    return isFloating(type) ? range(bounds.min > 0 ? Number.MIN_VALUE : FINITE.min, FINITE.max) : whole;
  let size = 8;
  while (bounds.min < -size || bounds.max >= size) size *= 2;
  if (isFloating(type)) return range(bounds.min >= 0 ? Math.min(bounds.min, Number.MIN_VALUE) + 0 : -size, size);
  const limits = whole ?? SAFE;
  const min = bounds.min >= 0 ? Math.min(bounds.min, 1) : -size;
  return range(Math.max(min, limits.min), Math.min(size - 1, limits.max));
}

const holdsFor = (a: Facts, b: Facts): boolean =>
  (a.nullable || !b.nullable) &&
  (!a.isInt64 || b.isInt64 === true) &&
  (!a.range || (b.range !== undefined && within(b.range, a.range)));

function joinFacts(a: Facts, b: Facts): Facts {
  return {
    nullable: a.nullable || b.nullable,
    range: a.range && b.range && union(a.range, b.range),
    isInt64: a.isInt64 && b.isInt64,
  };
}

/** What holds for both. It is `a` itself if that already does, which makes it quick to see that nothing has changed. */
export function joinShapes(a: Shape<Facts> | undefined, b: Shape<Facts>): Shape<Facts> {
  if (!a || a === b) return b;
  const holds =
    a.columns.every((facts, i) => holdsFor(facts, b.columns[i])) &&
    a.parameters.every((facts, i) => holdsFor(facts, b.parameters[i]));
  if (holds) return a;
  return {
    columns: a.columns.map((facts, i) => joinFacts(facts, b.columns[i])),
    parameters: a.parameters.map((facts, i) => joinFacts(facts, b.parameters[i])),
  };
}

/** The batch's own storage and nulls, with the ranges that hold for every batch so far. */
export function widened(own: readonly ColumnShape[], assumed: Shape<Facts>): Shape {
  const columns = own.map((column, i) => ({ ...column, range: assumed.columns[i].range }));
  return { columns, parameters: assumed.parameters };
}

const keys = new WeakMap<Shape<Facts>, string>();

/** Equal for equal nulls and ranges. */
export function factsKey(shape: Shape<Facts>): string {
  let key = keys.get(shape);
  if (key === undefined) {
    key = [...shape.columns, ...shape.parameters]
      .map(({ nullable, range, isInt64 }) => `${nullable} ${range?.min} ${range?.max} ${isInt64}`)
      .join();
    keys.set(shape, key);
  }
  return key;
}

/** Equal for equal storage, nulls and guessed columns. */
export function storageKey(columns: readonly ColumnShape[]): string {
  let key = "";
  for (const { storage, nullable, guessed } of columns) key += `${storage[0]}${+nullable}${guessed ? "?" : ""}`;
  return key;
}
