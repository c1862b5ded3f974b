/** Reads one column of any input at any row, as callers see its values, and where possible without copying it. */

import { type Code, code, constant } from "../code/code.ts";
import { CONTENTS } from "../data/contents.ts";
import { type Input, wholeBatch } from "../data/input.ts";
import { toExternal, toInternal } from "../data/values.ts";
import { type Column, valueAt } from "../runtime/column.ts";
import { type DataType, type Field, isFloating, isIntegral, isLong } from "../types/types.ts";
import { batchesWith } from "./numbering.ts";

export interface Cells {
  read(row: number): unknown;
  /** Tells this `emit`, and the classes of its `parts`, from any other. */
  readonly form: string;
  readonly parts: readonly unknown[];
  /** The same as `read(row)`, given the variables that hold `parts`. */
  emit(...parts: Code[]): Code;
}

export function cellsOf(input: Input, fields: readonly Field[], field: Field): Cells {
  const inPlace = plainCells(input, field);
  if (!inPlace) return columnCells(wholeBatch(input, [field], (column) => column).columns[0], field.type);
  // Converting the column, a piece at a time, refuses any value that does not fit its type.
  for (const _ of batchesWith(input, fields, [field]));
  return inPlace;
}

function plainCells(input: Input, { name, type }: Field): Cells | undefined {
  if (CONTENTS in input || name in Object.prototype) return undefined;
  if (Array.isArray(input)) {
    if (!input.some((row) => name in row)) return undefined;
    return {
      read: (row) => normalised(input[row][name], type),
      form: "rows",
      parts: [input, type],
      emit: (rows, type) => code`${constant(normalised)}(${rows}[row][${constant(name)}], ${type})`,
    };
  }
  const items = (input as Record<string, unknown>)[name];
  if (!Array.isArray(items)) return undefined;
  return {
    read: (row) => normalised(items[row], type),
    form: "items",
    parts: [items, type],
    emit: (items, type) => code`${constant(normalised)}(${items}[row], ${type})`,
  };
}

/** A value that fits the type, in the one form that a table would give it. */
function normalised(value: unknown, type: DataType): unknown {
  if (type.kind === "string" || (type.kind === "double" && typeof value === "number")) return value ?? null;
  return toExternal(toInternal(value, type) ?? null, type);
}

function columnCells(column: Column, type: DataType): Cells {
  const { values, nulls, dictionary } = column;
  const read = (row: number): unknown => toExternal(valueAt(column, type, row), type);
  const asStored = isFloating(type) || (isIntegral(type) && !isLong(type)) || type.kind === "string";
  if (!asStored) return { read, form: "converted", parts: [read], emit: (read) => code`${read}(row)` };
  return {
    read,
    form: `${values.constructor.name} ${nulls !== undefined} ${dictionary !== undefined}`,
    parts: [values, nulls, dictionary],
    emit(values, isNull, strings) {
      const value = dictionary ? code`${strings}[${values}[row]]` : code`${values}[row]`;
      return nulls ? code`${isNull}[row] ? null : ${value}` : value;
    },
  };
}
