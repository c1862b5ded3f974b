/** Takes values that are already laid out as a column, without copying them where they fit the declared type. */

import type { ArrayClass } from "../../columns/arrays.ts";
import { type Column, type NumberArray, valueAt } from "../../columns/column.ts";
import { boundsOf } from "../../columns/statistics.ts";
import { unexpectedNull } from "../../core/external/errors.ts";
import { toExternal, toInternal, toJson } from "../../core/external/values.ts";
import { INT32, type Range, range, rangeOfType, SAFE, within } from "../../core/types/range.ts";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimal,
  type Field,
  FLOAT,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  SMALLINT,
  sameType,
  TINYINT,
  type Value,
} from "../../core/types/types.ts";
import { convert, type ReadOptions } from "./convert.ts";
import type { Reader } from "./source.ts";

export type TypedArray = NumberArray | Uint8ClampedArray | BigInt64Array | BigUint64Array;

/** The narrowest type that holds any element of each kind of array, and the range of those that hold small integers. */
const ELEMENTS: Readonly<Record<string, { readonly type: DataType; readonly range?: Range }>> = {
  Int8Array: { type: TINYINT, range: range(-128, 127) },
  Uint8Array: { type: SMALLINT, range: range(0, 255) },
  Uint8ClampedArray: { type: SMALLINT, range: range(0, 255) },
  Int16Array: { type: SMALLINT, range: range(-32768, 32767) },
  Uint16Array: { type: INT, range: range(0, 65535) },
  Int32Array: { type: INT, range: INT32 },
  Uint32Array: { type: BIGINT, range: range(0, 2 ** 32 - 1) },
  Float32Array: { type: FLOAT },
  Float64Array: { type: DOUBLE },
  BigInt64Array: { type: BIGINT },
  BigUint64Array: { type: decimal(20, 0) },
};

/** The integers that a float holds exactly. */
const FLOAT_INTEGERS = range(-(2 ** 24), 2 ** 24);

export const isTypedArray = (value: unknown): value is TypedArray =>
  ArrayBuffer.isView(value) && (value as TypedArray)[Symbol.toStringTag] in ELEMENTS;

export const elementType = (array: TypedArray): DataType => ELEMENTS[array[Symbol.toStringTag]].type;

export function typedArrayReader(given: TypedArray, field: Field, options: ReadOptions): Reader {
  const array = native(given);
  if (array instanceof BigUint64Array) {
    const signed = new BigInt64Array(array.buffer, array.byteOffset, array.length);
    if (signed.every((value) => value >= 0n)) return typedArrayReader(signed, field, options);
    return (start, end) => convert({ items: [...array.subarray(start, end)], firstRow: start }, field, options);
  }
  const values =
    array instanceof Uint8ClampedArray ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
  if (field.type.kind !== "boolean") return columnReader({ values }, elementType(array), field, options);

  // No typed array holds booleans, so 0 and 1 stand for them.
  const flags = asIntegers({ values }, range(0, 1));
  if (flags) return flags;
  return (start, end) => {
    const items = Array.from<unknown, unknown>(values.subarray(start, end), (x) => (x === 0 ? false : x === 1 || x));
    return convert({ items, firstRow: start }, field, options);
  };
}

/** The same memory as this realm's own class of array, which a Node `Buffer` or another realm's array is not. */
function native(array: TypedArray): TypedArray {
  const Class = globalThis[array[Symbol.toStringTag]] as ArrayClass<TypedArray>;
  return array.constructor === Class ? array : new Class(array.buffer, array.byteOffset, array.length);
}

/** Reads a column of type `from` as `field`. What cannot be adopted is converted, which also finds the row at fault. */
export function columnReader(column: Column, from: DataType, field: Field, options: ReadOptions): Reader {
  const masked = options.nanIsNull && isFloating(from) ? maskNaN(column) : column;
  const adopted = retype(masked, from, field.type);
  if (adopted) {
    const firstNull = field.nullable ? -1 : (adopted.nulls?.indexOf(1) ?? -1);
    if (firstNull >= 0) throw unexpectedNull(field, firstNull);
    return adopted;
  }
  return (start, end) => {
    const items: unknown[] = [];
    for (let row = start; row < end; row++) items.push(externalFormFor(valueAt(column, from, row), from, field.type));
    return convert({ items, firstRow: start }, field, options);
  };
}

/** The column, if its values as they are held are values of type `to`. */
function retype(column: Column, from: DataType, to: DataType): Column | undefined {
  if (sameType(from, to)) return column;
  if (!isIntegral(from) && !isFloating(from)) return undefined;
  if (isIntegral(to)) return asIntegers(column, rangeOfType(to) ?? SAFE);
  if (to.kind === "float") return asIntegers(column, FLOAT_INTEGERS);
  return to.kind === "double" && holdsNumbers(column.values) ? column : undefined;
}

/** The column, if it holds only integers in `bounds`. A scan, where one is needed, leaves its range on the column. */
function asIntegers(column: Column, bounds: Range): Column | undefined {
  const { values, nulls } = column;
  if (!holdsNumbers(values)) return undefined;
  const capacity = ELEMENTS[values[Symbol.toStringTag]].range;
  if (capacity && within(column.range ?? capacity, bounds)) return column;
  if (!capacity && !allIntegers(values, nulls)) return undefined;
  const range = boundsOf(values, nulls);
  return range && within(range, bounds) ? { ...column, range } : undefined;
}

function allIntegers(values: NumberArray, nulls: Uint8Array | undefined): boolean {
  for (let row = 0; row < values.length; row++) {
    if ((!Number.isInteger(values[row]) || Object.is(values[row], -0)) && !nulls?.[row]) return false;
  }
  return true;
}

const holdsNumbers = (values: Column["values"]): values is NumberArray =>
  isTypedArray(values) && values[Symbol.toStringTag] !== "BigInt64Array";

export function maskNaN(column: Column): Column {
  const { values } = column;
  if (column.range) return column;
  let nulls: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) continue;
    nulls ??= column.nulls?.slice() ?? new Uint8Array(values.length);
    nulls[row] = 1;
  }
  return nulls ? { ...column, nulls } : column;
}

/** A value of type `from` in the external form that is most likely to fit `to`, with nothing lost. */
function externalFormFor(value: Value, from: DataType, to: DataType): unknown {
  if (value === null) return null;
  if (from.kind === "timestamp" && (to.kind !== "date" || (value as bigint) % 1000n !== 0n)) return toJson(value, from);
  const external = toExternal(value, from);
  if (from.kind !== "decimal" || to.kind === "decimal" || !isNumeric(to)) return external;
  const unit = 10n ** BigInt(from.scale);
  if ((value as bigint) % unit === 0n) return (value as bigint) / unit;
  return toInternal(Number(external), from) === value ? Number(external) : external;
}
