/** Lossless conversion of a file's column to another type. */

import { allocate, type Column, columnOf, valueAt } from "../../columns/column.ts";
import { toJson } from "../../core/external/values.ts";
import {
  type DataType,
  DOUBLE,
  decimal,
  type Field,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  isLong,
  isNumeric,
  MAX_PRECISION,
  STRING,
  sameType,
  TIMESTAMP,
  type Value,
} from "../../core/types/types.ts";
import { formatFloat } from "../../core/values/floating.ts";
import { fitsDouble } from "../text/numbers.ts";
import { parsersOf } from "../text/parsers.ts";

/** The type for a column that has type `a` in one file and `b` in another. */
export function commonType(a: DataType, b: DataType): DataType {
  if (sameType(a, b) || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (isIntegral(a) && isIntegral(b)) return INTEGRAL_BITS[a.kind] > INTEGRAL_BITS[b.kind] ? a : b;
  if (isNumeric(a) && isNumeric(b)) {
    if (isFloating(a) || isFloating(b)) return DOUBLE;
    return decimal(MAX_PRECISION, Math.max(...[a, b].map((type) => (type.kind === "decimal" ? type.scale : 0))));
  }
  return [a, b].every(({ kind }) => kind === "date" || kind === "timestamp") ? TIMESTAMP : STRING;
}

const isWiderInteger = (from: DataType, to: DataType): boolean =>
  isIntegral(from) && isIntegral(to) && INTEGRAL_BITS[from.kind] <= INTEGRAL_BITS[to.kind];

/** Whether `coerce` is sure to accept every column of type `from`. */
export const alwaysFits = (from: DataType, { type, nullable }: Field): boolean =>
  nullable && (sameType(from, type) || isWiderInteger(from, type) || type.kind === "string");

export function nullColumn(type: DataType, length: number): Column {
  const nulls = new Uint8Array(length).fill(1);
  if (type.kind === "string") return { values: new Int32Array(length), nulls, dictionary: [""] };
  return { values: allocate(type, length), nulls };
}

/**
 * Converts a column to the field's type. A value is accepted if its text would be accepted in a CSV file, so only a
 * declared type may round it. `castError` builds the error for a value that is not accepted.
 */
export function coerce(
  column: Column,
  length: number,
  from: DataType,
  { type, nullable }: Field,
  isDeclared: boolean,
  castError: (row: number, text: string | null) => Error,
): Column {
  const firstNull = nullable ? -1 : (column.nulls?.subarray(0, length).indexOf(1) ?? -1);
  if (firstNull >= 0) throw castError(firstNull, null);
  if (sameType(from, type)) return column;
  const { values, nulls } = column;
  if (ArrayBuffer.isView(values) && !(values instanceof BigInt64Array)) {
    if (isWiderInteger(from, type)) return column;
    const isNumber = isIntegral(from) || isFloating(from);
    if (isNumber && type.kind === "double") return { values: new Float64Array(values), nulls };
  }

  const [parser] = parsersOf(type, { decimal: "point", dateOrder: "dmy" });
  const [monthFirst] = parsersOf(type, { decimal: "point", dateOrder: "mdy" });
  const isDate = type.kind === "date" || type.kind === "timestamp";
  const mustBeExact = !isDeclared && type.kind === "double" && isLong(from);
  const items = Array.from({ length }, (_, row): Value => {
    const value = valueAt(column, from, row);
    if (value === null) return null;
    const text = textOf(value, from, type);
    const parsed = parser.parse(text);
    const isAmbiguous = isDate && from.kind === "string" && monthFirst.parse(text) !== parsed;
    if (parsed === undefined || isAmbiguous || (mustBeExact && !fitsDouble(text))) throw castError(row, text);
    return parsed;
  });
  return columnOf(items, type);
}

function textOf(value: Value, from: DataType, to: DataType): string {
  const json = from.kind === "float" ? formatFloat(value as number) : toJson(value, from);
  const text = typeof json === "object" ? JSON.stringify(json) : String(json);
  if (isIntegral(to) && isNumeric(from)) return text.replace(/\.0*$/, "");
  return to.kind === "date" ? text.replace(/T00:00:00\.000Z$/, "") : text;
}
