/** A value at generation time: the code that holds it, and the code that tells whether it is null. */

import { type Code, code, constant, join } from "../../core/code/code.ts";
import type { Range } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong, type Value } from "../../core/types/types.ts";

export interface Val {
  /** Cheap and without effects, so it may be used twice. Where the value is null, it is of the right kind and no more. */
  readonly code: Code;
  /** Left out when the value is never null. */
  readonly isNull?: Code | undefined;
  /** For a narrow value that is stored in 64 bits, reads it as a bigint, which is faster than converting it. */
  readonly asBigint?: Code | undefined;
}

/** The kind of JavaScript value that stands for an expression. */
export type Representation = "boolean" | "number" | "bigint" | "object";

export function representation(type: DataType, range: Range | undefined): Representation {
  if (type.kind === "boolean") return "boolean";
  if (range || isFloating(type)) return "number";
  return isLong(type) ? "bigint" : "object";
}

/** What a variable holds before it has a value. V8 keeps a variable unboxed only if it stays of one kind. */
export function placeholder(kind: Representation): Code {
  return { boolean: code`false`, number: code`0`, bigint: code`0n`, object: code`null` }[kind];
}

export function literalCode(value: Value, kind: Representation): Code {
  if (value === null) return placeholder(kind);
  if (typeof value === "string" || typeof value === "object") return constant(value);
  return code`${kind === "number" ? Number(value) : value}`;
}

/** Converts between the narrow and the wide form of a long value. Any other stays as it is. */
export function convert(value: Code, from: Representation, to: Representation): Code {
  if (from === to) return value;
  return to === "bigint" ? code`BigInt(${value})` : code`Number(${value})`;
}

export function anyOf(conditions: readonly Code[]): Code | undefined {
  return conditions.length > 1 ? code`(${join(conditions, code` || `)})` : conditions[0];
}

/** Whether a boolean is true, as a condition. */
export const isTrue = ({ code: value, isNull }: Val): Code => (isNull ? code`!${isNull} && ${value}` : value);

/** Whether a boolean is `wanted`, as 1 or 0 and with no branch. */
export function bitOf({ code: value, isNull }: Val, wanted: boolean): Code {
  const bit = wanted ? code`+${value}` : code`+!${value}`;
  return isNull ? code`(${bit} & +!${isNull})` : bit;
}
