/** Columns that generated code writes to: an aggregation's slots, and a projection's results. */

import { grown, isTyped, sameClass } from "../../columns/arrays.ts";
import { type Column, fitsInt64, type NumberArray, type Storage, storageOf, valueAt } from "../../columns/column.ts";
import { narrowestFor } from "../../columns/compact.ts";
import { CELL_BYTES, sizeOfItems } from "../../columns/size.ts";
import { safeRange } from "../../columns/statistics.ts";
import { fitsInt32, magnitude, SAFE } from "../../core/types/range.ts";
import { type DataType, isFloating, type Value } from "../../core/types/types.ts";
import type { AddAll } from "../../library/expr/operation.ts";
import { ExtremeLog } from "./extreme-log.ts";
import type { ColumnShape, Facts } from "./shape.ts";
import { ValueLog } from "./value-log.ts";

export interface VectorShape extends ColumnShape {
  readonly type: DataType;
  /** A sum of long values. Rows add into a double, which is flushed into a bigint before it loses precision. */
  readonly carried?: boolean;
  /** A list of doubles for each group, which rows reach by way of a `ValueLog`. */
  readonly addAll?: AddAll | undefined;
}

export interface Vector {
  readonly shape: VectorShape;
  values: NumberArray | BigInt64Array | Value[];
  nulls: Uint8Array | undefined;
  /** The bigint parts of a carried vector, once there are any. */
  carries: (bigint | undefined)[] | undefined;
  readonly log: ValueLog | undefined;
  /** The least or greatest strings that are still UTF-8, once a loop has met any. */
  extremes: ExtremeLog | undefined;
}

/** The cheapest way to hold values of which `facts` are known. */
export function vectorShape(type: DataType, { nullable, range }: Facts): VectorShape {
  const storage: Storage = range || isFloating(type) ? "numbers" : fitsInt64(type) ? "int64" : "objects";
  return { type, nullable, range, storage };
}

/** A `compact` vector holds small integers in fewer bytes. Touching fresh memory takes longer than computing most values. */
export function createVector(shape: VectorShape, length: number, compact = false): Vector {
  const nulls = shape.nullable ? new Uint8Array(length) : undefined;
  return {
    shape,
    values: createValues(shape, length, compact),
    nulls,
    carries: undefined,
    log: shape.addAll && new ValueLog(),
    extremes: undefined,
  };
}

function createValues({ type, storage, range }: VectorShape, length: number, compact: boolean): Vector["values"] {
  if (storage === "objects") return new Array<Value>(length).fill(null);
  if (storage === "int64") return new BigInt64Array(length);
  if (type.kind === "boolean") return new Uint8Array(length);
  if (compact && range && !isFloating(type)) return new (narrowestFor(range))(length);
  return fitsInt32(type, range) ? new Int32Array(length) : new Float64Array(length);
}

/** The most that one element of each vector takes, apart from any object that it refers to. */
export const bytesPerRow = (shapes: readonly VectorShape[]): number =>
  shapes.reduce(
    (bytes, { storage, nullable }) => bytes + (storage === "objects" ? CELL_BYTES : 8) + Number(nullable),
    0,
  );

/** The bytes of the objects that some elements refer to. */
export const bytesOfObjects = ({ values }: Column, from: number, to: number): number =>
  isTyped(values) ? 0 : sizeOfItems(values, from, to);

/** Lengthens the vector. The new elements are zero. */
export function growVector(vector: Vector, length: number): void {
  const { values, nulls } = vector;
  if (isTyped(values)) vector.values = grown(values, length);
  else while (values.length < length) values.push(null);
  vector.nulls = nulls && grown(nulls, length);
}

/** Sets the elements from `start` up to `end`. Even zeros are written, since fresh memory that is read first faults twice. */
export function fillVector({ shape, values, nulls }: Vector, value: Value, start: number, end?: number): void {
  nulls?.fill(value === null ? 1 : 0, start, end);
  if (value !== null || !isTyped(values)) (values as Value[]).fill(toCell(shape, value), start, end);
}

function toCell({ storage }: VectorShape, value: Value): Value {
  return storage === "numbers" ? Number(value) : value;
}

/** Writes a column's rows to the given positions. */
export function scatter(vector: Vector, column: Column, positions: Int32Array): void {
  const { shape, values, nulls } = vector;
  const { length } = positions;
  if (nulls) for (let row = 0; row < length; row++) nulls[positions[row]] = column.nulls?.[row] ?? 0;
  const copies = shape.storage === "numbers" && storageOf(column) === "numbers";
  if (copies && !(shape.carried && magnitude(safeRange(column, length) ?? SAFE) > CARRY_LIMIT)) {
    const alike =
      column.values.constructor === values.constructor
        ? (column.values as NumberArray)
        : sameClass(values as NumberArray, length);
    if (alike !== column.values) alike.set((column.values as NumberArray).subarray(0, length));
    put(alike, values as NumberArray, positions);
    return;
  }
  for (let row = 0; row < length; row++) {
    const value = valueAt(column, shape.type, row);
    if (value === null) continue;
    if (shape.carried) writeCarried(vector, positions[row], value as bigint);
    else (values as Value[])[positions[row]] = toCell(shape, value);
  }
}

function put(from: NumberArray, to: NumberArray, positions: Int32Array): void {
  for (let row = 0; row < positions.length; row++) to[positions[row]] = from[row];
}

/** The vector's log, with room for every group. `sign` is 1 for the greatest string and -1 for the least. */
export function extremeLogOf(vector: Vector, sign: number, prefix: string): ExtremeLog {
  vector.extremes ??= new ExtremeLog(sign);
  return vector.extremes.prepare(vector.values.length, prefix);
}

/** Brings the elements up to date with what has been logged for them. */
export function flushLog({ shape, values, nulls, log, extremes }: Vector): void {
  if (nulls) extremes?.flush(values as Value[], nulls);
  if (shape.addAll && nulls) log?.flush(values as Value[], nulls, shape.addAll);
}

/** The vector as a column, which shares its arrays where it can. */
export function viewOf(vector: Vector, length: number): Column {
  flushLog(vector);
  const { shape, values, nulls, carries } = vector;
  if (!carries) return { values, nulls };
  const totals = Array.from({ length }, (_, at) => readCarried(vector, at));
  return { values: fitsInt64(shape.type) ? BigInt64Array.from(totals) : totals };
}

/** The most that the number part of a carried total holds. Adding a safe integer to it cannot round back under this. */
export const CARRY_LIMIT = 2 ** 52;

export function readCarried({ values, carries }: Vector, at: number): bigint {
  return BigInt((values[at] as number) || 0) + (carries?.[at] ?? 0n);
}

export function writeCarried(vector: Vector, at: number, total: bigint): void {
  const size = total < 0n ? -total : total;
  if (size <= CARRY_LIMIT && !vector.carries) {
    vector.values[at] = Number(total);
    return;
  }
  vector.carries ??= new Array(vector.values.length);
  vector.carries[at] = total;
  // Close to where a bigint overflows, NaN fails the loop's test and so sends every row through exact arithmetic.
  vector.values[at] = vector.shape.type.kind === "bigint" && size > 1n << 62n ? NaN : 0;
}
