/** JavaScript values as literals. */

import { invalidArgument, type SinterError } from "../../core/errors.ts";
import { BOOLEAN, DOUBLE, STRING, TIMESTAMP, VOID } from "../../core/types/types.ts";
import { numberLiteral } from "../sql/numbers.ts";
import type { LiteralSyntax } from "../syntax/expression.ts";

/** A safe integer is an int or a bigint, as its digits would be in SQL. Any other number is a double. */
export function literalOf(value: unknown): LiteralSyntax {
  if (value === null) return { kind: "literal", type: VOID, value };
  if (typeof value === "boolean") return { kind: "literal", type: BOOLEAN, value };
  if (typeof value === "string") return { kind: "literal", type: STRING, value };
  if (typeof value === "bigint") return numberLiteral(`${value}L`);
  if (typeof value === "number") {
    const whole = Number.isSafeInteger(value) && !Object.is(value, -0);
    return whole ? numberLiteral(String(value)) : { kind: "literal", type: DOUBLE, value };
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return { kind: "literal", type: TIMESTAMP, value: BigInt(value.getTime()) * 1000n };
  }
  throw wrongArgument("an expression, a string, a number, a bigint, a boolean, a valid Date or null", value);
}

export const SPREAD_HINT = "Pass several as separate arguments.";

export function wrongArgument(expected: string, value: unknown, hint?: string): SinterError {
  return invalidArgument(`Expected ${expected}, but got ${describe(value)}.`, hint);
}

function describe(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : `an object (${value.constructor?.name ?? "with no prototype"})`;
}

export function requireName(name: unknown): string {
  if (typeof name !== "string") throw wrongArgument("a name", name);
  return name;
}
