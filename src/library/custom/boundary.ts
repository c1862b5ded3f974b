/** Operations that call a caller's closure: they hand it values as callers see them, and check what it gives back. */

import { type Code, code, constant, join } from "../../core/code/code.ts";
import { toExternal } from "../../core/external/values.ts";
import { type DataType, OPAQUE, type Value } from "../../core/types/types.ts";
import type { Operation } from "../expr/operation.ts";
import { asDouble, asInt, asType } from "./results.ts";

export type Closure = (...args: unknown[]) => unknown;

/** The types whose values are the same inside and out. */
const UNCONVERTED = new Set(["boolean", "tinyint", "smallint", "int", "bigint", "float", "double", "string", "opaque"]);

export const externalValues = (args: readonly Value[], types: readonly DataType[]): unknown[] =>
  args.map((arg, i) => toExternal(arg, types[i]));

export function externalCodes(args: readonly Code[], types: readonly DataType[]): Code[] {
  return args.map((arg, i) =>
    UNCONVERTED.has(types[i].kind) ? arg : code`${toExternal}(${arg}, ${constant(types[i])})`,
  );
}

/** A call by reference, which V8 inlines. */
export const callOf = (closure: unknown, args: readonly Code[]): Code => code`${constant(closure)}(${join(args)})`;

type Raw = Pick<Operation, "emit"> & { evaluate(...args: Value[]): unknown };

/** An operation of the function `callee`, whose result is private to it. */
export function calling(callee: string, { evaluate, emit }: Raw): Operation {
  return {
    returns: OPAQUE,
    callee,
    impure: true,
    fails: true,
    acceptsNulls: true,
    evaluate: evaluate as Operation["evaluate"],
    emit,
  };
}

/** An operation of the function `callee`, whose result must fit `returns`. */
export function returning(callee: string, returns: DataType, raw: Raw): Operation {
  const check = returns.kind === "double" ? asDouble : returns.kind === "int" ? asInt : asType;
  return {
    ...calling(callee, raw),
    returns,
    nullable: true,
    evaluate: (...args) => asType(raw.evaluate(...args), returns),
    emit: (...args) => code`${check}(${raw.emit(...args)}, ${constant(returns)})`,
  };
}
