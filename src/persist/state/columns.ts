/** Serialises columns. Each type has one encoding, whatever representation the column has in memory. */

import { type ArrayClass, halvesOf, isTyped, type TypedValues } from "../../columns/arrays.ts";
import { type Column, fitsInt64, type NumberArray, valueAt, withNulls } from "../../columns/column.ts";
import { Interner } from "../../columns/interner.ts";
import { doublesOf } from "../../columns/statistics.ts";
import { validatorFor } from "../../core/collections/validate.ts";
import { includes, range, rangeOfType } from "../../core/types/range.ts";
import { type DataType, type Field, isFloating, isLong, typeName, type Value } from "../../core/types/types.ts";
import { type ByteReader, type ByteWriter, damaged } from "./bytes.ts";
import { readBigint, readPlain, writePlain } from "./plain.ts";

const INT32_KINDS = ["tinyint", "smallint", "int", "date"];

/** The typed array that stores a fixed-width type, or undefined for other types. */
function arrayClassOf(type: DataType): ArrayClass<TypedValues> | undefined {
  if (type.kind === "boolean") return Uint8Array;
  if (INT32_KINDS.includes(type.kind)) return Int32Array;
  return isFloating(type) ? Float64Array : fitsInt64(type) ? BigInt64Array : undefined;
}

export function writeColumn(writer: ByteWriter, column: Column, { name, type }: Field, length: number): void {
  const nulls = column.nulls?.subarray(0, length);
  writer.uint8(Number(nulls !== undefined));
  if (nulls) writer.raw(nulls);

  const Class = arrayClassOf(type);
  if (Class) {
    const array = fixedWidth(column, new Class(length));
    for (let row = 0; nulls && row < length; row++)
      if (nulls[row]) array[row] = array instanceof BigInt64Array ? 0n : 0;
    writer.raw(array);
  } else if (type.kind === "string") {
    // Building a new dictionary drops the strings that no row uses.
    const interner = new Interner<string>();
    const codes = Int32Array.from({ length }, (_, row) =>
      nulls?.[row] ? 0 : interner.idOf(valueAt(column, type, row) as string),
    );
    writer.uint32(interner.size);
    for (const text of interner.snapshot()) writer.string(text);
    writer.raw(codes);
  } else {
    for (let row = 0; row < length; row++) {
      const value = valueAt(column, type, row);
      if (isLong(type)) writer.string(String(value ?? 0));
      else writePlain(writer, value, name);
    }
  }
}

function fixedWidth({ values, nulls }: Column, array: TypedValues): TypedValues {
  const { length } = array;
  if (!(array instanceof BigInt64Array)) array.set((values as NumberArray).subarray(0, length));
  else if (values instanceof BigInt64Array) array.set(values.subarray(0, length));
  else if (!isTyped(values))
    for (let row = 0; row < length; row++) array[row] = nulls?.[row] ? 0n : (values[row] as bigint);
  else {
    const numbers = doublesOf(values, length);
    const halves = halvesOf(array);
    for (let row = 0; row < length; row++) {
      halves[2 * row] = numbers[row];
      halves[2 * row + 1] = Math.floor(numbers[row] / 2 ** 32);
    }
  }
  return array;
}

export function readColumn(reader: ByteReader, { type, nullable }: Field, length: number): Column {
  const flags = reader.uint8() ? reader.raw(Uint8Array, length) : undefined;
  const nulls = withNulls(flags);
  if ((nulls && !nullable) || flags?.some((flag) => flag > 1)) throw damaged("a column has an invalid null flag");

  const stored = type.kind === "string" ? readStrings(reader, length) : readValues(reader, type, length);
  const column = { ...stored, nulls };
  if (!isValidColumn(column, type)) throw damaged(`a value is not a valid ${typeName(type)}`);
  return column;
}

function readValues(reader: ByteReader, type: DataType, length: number): Column {
  const Class = arrayClassOf(type);
  if (Class) return { values: reader.raw(Class, length) };
  return { values: reader.list(length, () => (isLong(type) ? readBigint(reader) : (readPlain(reader) as Value))) };
}

function readStrings(reader: ByteReader, length: number): Column {
  const interner = new Interner<string>();
  const dictionary = reader.list(reader.uint32(), () => reader.string());
  if (dictionary.some((text, code) => interner.idOf(text) !== code)) throw damaged("a string is listed twice");
  return { values: reader.raw(Int32Array, length), dictionary };
}

/** Whether every row holds what `writeColumn` could have put there. */
function isValidColumn({ values, nulls, dictionary }: Column, type: DataType): boolean {
  if (!isTyped(values)) {
    const fits = validatorFor(type);
    const blank = isLong(type) ? 0n : null;
    const isNull = (row: number): boolean => type.kind === "void" || nulls?.[row] === 1;
    return values.every((value, row) => (isNull(row) ? value === blank : value !== null && fits(value)));
  }
  const bounds = dictionary ? range(0, dictionary.length - 1) : isLong(type) ? undefined : rangeOfType(type);
  if (!bounds) return true;
  return (values as NumberArray).every((value, row) => (nulls?.[row] ? value === 0 : includes(bounds, value)));
}
