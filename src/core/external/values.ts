/** Converts single values between their public JavaScript form and the form that the engines use. */

import { SinterError } from "../errors.ts";
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  INTEGRAL_BITS,
  mapOf,
  STRING,
  TIMESTAMP,
  type Value,
  VOID,
} from "../types/types.ts";
import { formatDate } from "../values/calendar.ts";
import { floorDivide } from "../values/clock.ts";
import { formatDecimal } from "../values/decimal.ts";
import { readDate, readDecimal, readTimestamp, writeTimestamp } from "./text.ts";

const MILLIS_PER_DAY = 86_400_000;

/** Converts a caller's value to the internal form, or returns undefined if it does not fit. Only `float` rounds. */
export function toInternal(value: unknown, type: DataType): Value | undefined {
  if (value === null || value === undefined) return null;
  switch (type.kind) {
    case "boolean":
    case "string":
      return typeof value === type.kind ? value : undefined;
    case "tinyint":
    case "smallint":
    case "int":
      return signed(exactNumber(value), INTEGRAL_BITS[type.kind]);
    case "bigint":
      if (typeof value === "bigint") return int64(value);
      return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
    case "float": {
      if (typeof value !== "number" && typeof value !== "bigint") return undefined;
      const rounded = Math.fround(Number(value));
      return Number.isFinite(rounded) || Object.is(rounded, value) ? rounded : undefined;
    }
    case "double":
      return exactNumber(value);
    case "decimal":
      if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") return undefined;
      return readDecimal(String(value), type);
    case "date":
      if (typeof value === "string") return signed(readDate(value), 32);
      return value instanceof Date ? signed(value.getTime() / MILLIS_PER_DAY, 32) : undefined;
    case "timestamp":
      if (typeof value === "string") return int64(readTimestamp(value));
      return value instanceof Date && !Number.isNaN(value.getTime()) ? BigInt(value.getTime()) * 1000n : undefined;
    case "array": {
      if (!isList(value)) return undefined;
      const items = Array.from(value, (item) => toInternal(item, type.element));
      return items.includes(undefined) ? undefined : items;
    }
    case "map":
      return value instanceof Map ? internalMap(value, type.key, type.value) : undefined;
    case "opaque":
      return value;
    case "void":
      return undefined;
  }
}

/** Converts a value to its public form. A timestamp is rounded down to the milliseconds that a `Date` holds. */
export function toExternal(value: Value, type: DataType): unknown {
  if (value === null) return null;
  switch (type.kind) {
    case "decimal":
      return formatDecimal(value as bigint, type.scale);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return dateOf(value as bigint);
    case "array":
      return (value as Value[]).map((item) => toExternal(item, type.element));
    case "map":
      return new Map(
        Array.from(value as Map<Value, Value>, ([k, v]) => [toExternal(k, type.key), toExternal(v, type.value)]),
      );
    default:
      return value;
  }
}

/** Converts a value for JSON without loss. Numbers that JSON cannot hold become text, and a map becomes pairs. */
export function toJson(value: Value, type: DataType): unknown {
  if (value === null) return null;
  switch (type.kind) {
    case "bigint":
      return String(value);
    case "float":
    case "double":
      if (Object.is(value, -0)) return "-0";
      return Number.isFinite(value) ? value : String(value);
    case "timestamp":
      return writeTimestamp(value as bigint);
    case "array":
      return (value as Value[]).map((item) => toJson(item, type.element));
    case "map":
      return Array.from(value as Map<Value, Value>, ([k, v]) => [toJson(k, type.key), toJson(v, type.value)]);
    default:
      return toExternal(value, type);
  }
}

/** Infers the type of a value, or returns undefined if no type can hold it. The type of null is `void`. */
export function typeOfValue(value: unknown): DataType | undefined {
  return typeAtDepth(value, 0);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A plain or typed array. */
export const isList = (value: unknown): value is ArrayLike<unknown> & Iterable<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));

/** Stops the recursion on an array that contains itself. */
const MAX_DEPTH = 32;

function typeAtDepth(value: unknown, depth: number): DataType | undefined {
  if (value === null || value === undefined) return VOID;
  if (typeof value === "number") return DOUBLE;
  if (typeof value === "string") return STRING;
  if (typeof value === "bigint") return BIGINT;
  if (typeof value === "boolean") return BOOLEAN;
  if (value instanceof Date) return TIMESTAMP;
  if (depth === MAX_DEPTH) return undefined;
  const typeOfFirst = (items: Iterable<unknown>): DataType | undefined => {
    for (const item of items) if (item !== null && item !== undefined) return typeAtDepth(item, depth + 1);
    return VOID;
  };
  if (isList(value)) {
    const element = typeOfFirst(value);
    return element && arrayOf(element);
  }
  if (!(value instanceof Map)) return undefined;
  const key = typeOfFirst(value.keys());
  const item = key && typeOfFirst(value.values());
  return key && item && mapOf(key, item);
}

function exactNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "bigint") return undefined;
  const number = Number(value);
  return Number.isFinite(number) && BigInt(number) === value ? number : undefined;
}

function signed(value: number | undefined, bits: number): number | undefined {
  return value !== undefined && (value << (32 - bits)) >> (32 - bits) === value ? value | 0 : undefined;
}

function int64(value: bigint | undefined): bigint | undefined {
  return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
}

function internalMap(map: Map<unknown, unknown>, keyType: DataType, valueType: DataType): Value | undefined {
  const result = new Map<Value, Value>();
  for (const [k, v] of map) {
    const key = toInternal(k, keyType);
    const value = toInternal(v, valueType);
    if (key === undefined || key === null || value === undefined || result.has(key)) return undefined;
    result.set(key, value);
  }
  return result;
}

function dateOf(micros: bigint): Date {
  const date = new Date(Number(floorDivide(micros, 1000n)));
  if (!Number.isNaN(date.getTime())) return date;
  throw new SinterError("DATETIME_OVERFLOW", `A JavaScript Date cannot hold ${writeTimestamp(micros)}.`, {
    hint: "Cast the timestamp to a string in the query, or read the table with toJSON().",
  });
}
