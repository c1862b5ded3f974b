/** Reads one column of any input at any row, as callers see its values, and where possible without copying it. */

import { type Column, valueAt } from "../../columns/column.ts";
import { CONTENTS } from "../../columns/contents.ts";
import { type Code, code, constant } from "../../core/code/code.ts";
import { toExternal, toInternal } from "../../core/external/values.ts";
import { type DataType, type Field, isFloating, isIntegral, isLong } from "../../core/types/types.ts";
import { type Input, wholeBatch } from "../../formats/input.ts";
import { batchesWith } from "./numbering.ts";

export interface Cells extends Access {
  /** Equal throughout a group, so that reading it from the group's first row saves a trip to memory. */
  readonly uniform: boolean;
  /** The same column in a window, where it is read by place. */
  readonly copy?: Access;
}

export interface Access {
  read(row: number): unknown;
  /** The array that has an element for each row. */
  readonly values: ArrayBufferView | readonly unknown[];
  /** The column, if `emit` reads its values as they are stored, in a typed array. */
  readonly stored?: Column;
  /** Tells this `emit`, and the classes of its `parts`, from any other. */
  readonly form: string;
  readonly parts: readonly unknown[];
  /** The same as `read(row)`, given the variables that hold `parts`. */
  emit(row: Code, ...parts: Code[]): Code;
}

export function cellsOf(input: Input, fields: readonly Field[], field: Field, isKey: boolean): Cells {
  // 0 and -0 are one key.
  const uniform = isKey && !isFloating(field.type);
  const inPlace = plainCells(input, field);
  if (!inPlace)
    return { ...columnCells(wholeBatch(input, [field], (column) => column).columns[0], field.type), uniform };
  // Converting the column, a piece at a time, refuses any value that does not fit its type. Grouping converts the keys.
  if (!isKey) for (const _ of batchesWith(input, fields, [field]));
  return { ...inPlace, uniform };
}

function plainCells(input: Input, { name, type }: Field): Access | undefined {
  if (CONTENTS in input || name in Object.prototype) return undefined;
  if (Array.isArray(input)) {
    if (!input.some((row) => name in row)) return undefined;
    return {
      read: (row) => normalised(input[row][name], type),
      values: input,
      form: `rows ${type.kind}`,
      parts: [input, type],
      emit: (row, rows, own) => emitNormalised(code`${rows}[${row}][${constant(name)}]`, type, own),
    };
  }
  const items = (input as Record<string, unknown>)[name];
  if (!Array.isArray(items)) return undefined;
  return {
    read: (row) => normalised(items[row], type),
    values: items,
    form: `items ${type.kind}`,
    parts: [items, type],
    emit: (row, items, own) => emitNormalised(code`${items}[${row}]`, type, own),
  };
}

/** A value that fits the type, in the one form that a table would give it. */
function normalised(value: unknown, type: DataType): unknown {
  return toExternal(toInternal(value, type) ?? null, type);
}

function emitNormalised(value: Code, { kind }: DataType, type: Code): Code {
  if (kind === "string" || kind === "boolean") return code`${value} ?? null`;
  const general = code`${constant(normalised)}(${value}, ${type})`;
  return kind === "double" ? code`typeof ${value} === "number" ? ${value} : ${general}` : general;
}

export function columnCells(column: Column, type: DataType): Access {
  const { values, nulls, dictionary } = column;
  const read = (row: number): unknown => toExternal(valueAt(column, type, row), type);
  const asStored = isFloating(type) || (isIntegral(type) && !isLong(type)) || type.kind === "string";
  if (!asStored) return { read, values, form: "converted", parts: [read], emit: (row, read) => code`${read}(${row})` };
  return {
    read,
    values,
    stored: ArrayBuffer.isView(values) && !(values instanceof BigInt64Array) ? column : undefined,
    form: `${values.constructor.name} ${nulls !== undefined} ${dictionary !== undefined}`,
    parts: [values, nulls, dictionary],
    emit(row, values, isNull, strings) {
      const value = dictionary ? code`${strings}[${values}[${row}]]` : code`${values}[${row}]`;
      return nulls ? code`${isNull}[${row}] ? null : ${value}` : value;
    },
  };
}
