/** Maps SQL types to JavaScript types, and implements JavaScript's conversions between them. */

import { code } from "../../../core/code/code.ts";
import { SinterError } from "../../../core/errors.ts";
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  INT,
  isIntegral,
  type Kind,
  STRING,
  sameType,
  typeName,
  type Value,
} from "../../../core/types/types.ts";
import { formatDate } from "../../../core/values/calendar.ts";
import { formatDecimal } from "../../../core/values/decimal.ts";
import type { Expr } from "../../expr/nodes.ts";
import { type Emit, type Operation, viaHelper } from "../../expr/operation.ts";
import type { Calls } from "../record.ts";
import { inUnits } from "../shared/instants.ts";

const NUMBERS: readonly Kind[] = ["tinyint", "smallint", "int", "float", "double"];

/** The JavaScript type of an expression's values. Decimals are strings too, but are kept apart from real text. */
export function jsType({ type: { kind } }: Expr): Kind | "number" {
  return NUMBERS.includes(kind) ? "number" : kind === "date" ? "string" : kind;
}

export function mismatch(subject: string, args: readonly Expr[], hint: string): SinterError {
  const names = new Set(args.map((arg) => (jsType(arg) === "number" ? "number" : typeName(arg.type))));
  return new SinterError("DATATYPE_MISMATCH", `${subject} ${[...names].join(" and ")}.`, { hint });
}

export const CONVERT = "Convert with `Number(x)`, `String(x)` or `BigInt(x)`. A bigint is written `1n`.";

/** An operation that is written the same way whether a bigint is narrow or wide. */
export function uniform(returns: DataType, evaluate: (...args: never[]) => Value, emit: Emit): Operation {
  return { returns, evaluate, emit, bounded: () => ({ emit }) };
}

/** The arguments, where a null or a parameter of unknown type takes the type of another, or else `fallback`. */
export function typed(calls: Calls, args: readonly Expr[], fallback: DataType): Expr[] {
  const known = args.find(({ type }) => type.kind !== "void");
  return args.map((arg) => {
    if (arg.type.kind !== "void") return arg;
    const widens = known && arg.kind === "parameter" && jsType(known) === "number";
    return calls.cast(arg, widens ? DOUBLE : (known?.type ?? fallback));
  });
}

/** Casts alternative values, such as the branches of `?:`, to one type that changes none of them. */
export function unified(calls: Calls, subject: string, given: readonly Expr[], hint = CONVERT): readonly Expr[] {
  if (given.every(({ type }) => type.kind === "void")) return given;
  const args = typed(calls, given, DOUBLE);
  if (args.every(({ type }) => sameType(type, args[0].type))) return args;
  if (args.every((arg) => jsType(arg) === "string")) return args.map((arg) => asString(calls, arg));
  if (args.some((arg) => jsType(arg) !== "number")) throw mismatch(`${subject} must have one type, not`, args, hint);
  const common = args.every(({ type }) => isIntegral(type)) ? INT : DOUBLE;
  return args.map((arg) => calls.cast(arg, common));
}

const PARSE_NUMBER = uniform(DOUBLE, Number, (x) => code`Number(${x})`);
const PRINT = uniform(STRING, String, (x) => code`String(${x})`);
const TRUTH = uniform(BOOLEAN, Boolean, (x) => code`!!${x}`);
const ALWAYS = uniform(
  BOOLEAN,
  () => true,
  () => code`true`,
);

/** JavaScript's implicit conversion to a number, which a bigint does not have. */
export function asNumber(calls: Calls, x: Expr): Expr {
  const { kind } = x.type;
  if (kind === "string") return calls.apply("js number", PARSE_NUMBER, x);
  if (kind === "timestamp") return calls.cast(inUnits(calls, x, 1000), DOUBLE);
  if (["number", "boolean", "decimal", "void"].includes(jsType(x))) return calls.cast(x, DOUBLE);
  const hint = kind === "bigint" ? "Write `Number(x)` for it." : "Use a function for its type, such as year or size.";
  throw mismatch("A number is needed here, not", [x], hint);
}

export function asString(calls: Calls, x: Expr): Expr {
  const { type } = x;
  if (type.kind === "string" || type.kind === "void") return calls.cast(x, STRING);
  if (type.kind === "date") return calls.apply("js string", viaHelper(STRING, formatDate), x);
  if (type.kind === "decimal") return calls.apply("js string", viaHelper(STRING, formatDecimal, type.scale), x);
  if (["number", "bigint", "boolean"].includes(jsType(x))) return calls.apply("js string", PRINT, x);
  throw mismatch("There is no portable text for", [x], "Use one of Sinter's functions: `string(x)` or date_format.");
}

export function asBoolean(calls: Calls, x: Expr): Expr {
  const { kind } = x.type;
  if (kind === "boolean" || kind === "void") return calls.cast(x, BOOLEAN);
  if (kind === "date" || kind === "timestamp" || kind === "array") return calls.apply("js boolean", ALWAYS, x);
  if (["number", "bigint", "string"].includes(jsType(x))) return calls.apply("js boolean", TRUTH, x);
  throw mismatch("JavaScript treats as true every", [x], "Write the test out, as in `Number(x) !== 0`.");
}
