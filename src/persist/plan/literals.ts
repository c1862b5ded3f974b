/** Converts literals to and from JSON, in the form that `Table.toJSON` uses for values. */

import { isRecord, toInternal, toJson } from "../../core/external/values.ts";
import { FIELD_SIZES, type Interval } from "../../core/types/interval.ts";
import { type DataType, isFloating, typeName, type Value } from "../../core/types/types.ts";
import { malformed } from "./codec.ts";

export function writeLiteral(value: Value, type: DataType): Value {
  if (type.kind !== "interval" || value === null) return toJson(value, type) as Value;
  const { amount, from, to } = value as Interval;
  return { amount: String(amount), from, to };
}

export function readLiteral(json: unknown, type: DataType): Value {
  const value =
    json === undefined
      ? undefined
      : type.kind === "interval"
        ? readInterval(json)
        : toInternal(fromJson(json, type), type);
  if (value === undefined) throw malformed(`a constant is not a valid ${typeName(type)}`);
  return value;
}

const isInteger = (json: unknown): json is string => typeof json === "string" && /^-?\d{1,40}$/.test(json);

function readInterval(json: unknown): Value | undefined {
  if (!isRecord(json)) return undefined;
  const { amount, from, to } = json;
  const known = [from, to].every((field) => typeof field === "string" && Object.hasOwn(FIELD_SIZES, field));
  return known && isInteger(amount) ? { amount: BigInt(amount), from, to } : undefined;
}

function fromJson(json: unknown, type: DataType): unknown {
  if (type.kind === "array" && Array.isArray(json)) return json.map((item) => fromJson(item, type.element));
  if (type.kind === "bigint" && isInteger(json)) return BigInt(json);
  return isFloating(type) && typeof json === "string" ? Number(json) : json;
}
