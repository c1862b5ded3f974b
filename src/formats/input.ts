/** From any form of input to a schema and batches. */

import type { Table } from "../api/table.ts";
import type { Batch, Column } from "../columns/column.ts";
import { CONTENTS, type Contents } from "../columns/contents.ts";
import { SinterError } from "../core/errors.ts";
import { describeValue } from "../core/external/errors.ts";
import type { Field } from "../core/types/types.ts";
import { type ArrowInput, isArrow } from "./arrow/libraries.ts";
import { arrowSource, Lasting } from "./arrow/source.ts";
import type { TypedArray } from "./memory/adopt.ts";
import { columnSource } from "./memory/columns.ts";
import type { ReadOptions } from "./memory/convert.ts";
import { rowSource } from "./memory/rows.ts";
import type { Opened, Reader, Source } from "./memory/source.ts";
import { tableSource } from "./memory/table.ts";

/** Row objects, an object of columns, a table, or an Arrow table or record batch. */
export type Input =
  readonly object[] | Readonly<Record<string, TypedArray | readonly unknown[]>> | Table<unknown> | ArrowInput;

/**
 * How many rows are converted at a time: few enough that they stay in cache from one column to the next, and that V8
 * does not put a plain array of them among its large objects.
 */
export const PIECE_ROWS = 8192;

export function inferSchema(input: Input, options: ReadOptions = { nanIsNull: false }): Field[] {
  return sourceOf(input).infer(options);
}

/**
 * The input's rows, with the `used` columns at their positions in `fields`. If none needs converting there is one batch,
 * which shares the input's memory. Otherwise each batch is converted when it is asked for. No rows give one empty batch.
 */
export function batchesOf(
  input: Input,
  fields: readonly Field[],
  used: readonly number[],
  options: ReadOptions,
): Iterable<Batch> {
  return batchesFrom(sourceOf(input), fields, used, options);
}

export function* batchesFrom(
  source: Source,
  fields: readonly Field[],
  used: readonly number[],
  options: ReadOptions,
): Iterable<Batch> {
  const opened = source.open(fields, used, options);
  const step = opened.readers.some((reader) => typeof reader === "function") ? PIECE_ROWS : opened.length;
  let start = 0;
  do {
    const end = Math.min(start + step, opened.length);
    yield readBatch(opened, used, start, end);
    start = end;
  } while (start < opened.length);
}

/** All the input in one batch, with each column passed through `finish` before the next is read. */
export function wholeBatch(input: Input, fields: readonly Field[], finish: (c: Column, f: Field) => Column): Batch {
  const { length, readers, check } = sourceOf(input).open(fields, [...fields.keys()], { nanIsNull: false });
  check?.(0, length);
  return { length, columns: readers.map((reader, i) => finish(read(reader, 0, length), fields[i])) };
}

function readBatch({ readers, readAll, check }: Opened, used: readonly number[], start: number, end: number): Batch {
  const all = readAll?.(start, end);
  if (!all) check?.(start, end);
  const columns: Column[] = [];
  for (let i = 0; i < used.length; i++) columns[used[i]] = all ? all[i] : read(readers[i], start, end);
  return { length: end - start, columns };
}

function read(reader: Reader, start: number, end: number): Column {
  if (typeof reader === "function") return reader(start, end);
  const { values, nulls } = reader;
  if (end - start === values.length) return reader;
  const someNulls = nulls?.subarray(start, end);
  return {
    ...reader,
    values: ArrayBuffer.isView(values) ? values.subarray(start, end) : values.slice(start, end),
    nulls: someNulls?.includes(1) ? someNulls : undefined,
  };
}

/** Whether the value is a table of some kind, although it may also be iterable. */
export const isWholeInput = (value: object): boolean => CONTENTS in value || isArrow(value);

/** Marks the input of a whole run. Arrow data is immutable unless it is fed in batches, so its decoded columns are kept. */
export const lasting = (input: Input | undefined): Input | undefined =>
  typeof input === "object" && input !== null && isArrow(input) ? new Lasting(input) : input;

export function sourceOf(input: unknown): Source {
  const arrow = typeof input === "object" && input !== null && isArrow(input);
  return arrow ? arrowSource(input) : sourceWithoutArrow(input);
}

/** For a standalone module, which carries the Arrow reader only on request. */
export function sourceWithoutArrow(input: unknown): Source {
  if (Array.isArray(input)) return rowSource(input);
  if (typeof input === "object" && input !== null) {
    if (CONTENTS in input) return tableSource(input[CONTENTS] as Contents);
    if (isArrow(input)) throw notInput("Arrow data", "Emit the module with --arrow, or pass Table.from(input).");
    if (input instanceof Promise) throw notInput("a promise", "Await it first.");
    if (Symbol.iterator in input || Symbol.asyncIterator in input) {
      throw notInput("an iterable that is not an array of rows", "Collect its rows in an array first.");
    }
    return columnSource(input as Record<string, unknown>);
  }
  throw notInput(describeValue(input), "Pass an array of row objects, an object of columns, or a Table.");
}

const notInput = (found: string, hint: string): SinterError =>
  new SinterError("INVALID_INPUT", `The input is ${found}.`, { hint });
