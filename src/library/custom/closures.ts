/** Operations that call a user's closure. They convert the arguments to their public form and check the result. */

import { type Code, code, constant, join } from "../../core/code/code.ts";
import { toExternal } from "../../core/external/values.ts";
import { type DataType, OPAQUE, type Value } from "../../core/types/types.ts";
import type { Operation } from "../expr/operation.ts";
import { asDouble, asInt, asType } from "./results.ts";

export type Closure = (...args: unknown[]) => unknown;

/** The types whose internal and public forms are the same. */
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

type ClosureCall = Pick<Operation, "emit"> & { evaluate(...args: Value[]): unknown };

/** A call of the user-defined function `callee`, whose result is opaque to the engines. */
export function opaqueCall(callee: string, { evaluate, emit }: ClosureCall): Operation {
  return { returns: OPAQUE, callee, impure: true, fails: true, acceptsNulls: true, evaluate, emit } as Operation;
}

/** A call of the user-defined function `callee`, whose result is checked against `returns`. */
export function typedCall(callee: string, returns: DataType, raw: ClosureCall): Operation {
  const check = returns.kind === "double" ? asDouble : returns.kind === "int" ? asInt : asType;
  return {
    ...opaqueCall(callee, raw),
    returns,
    nullable: true,
    evaluate: (...args) => asType(raw.evaluate(...args), returns),
    emit: (...args) => code`${check}(${raw.emit(...args)}, ${constant(returns)})`,
  };
}
