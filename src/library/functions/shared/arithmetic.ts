/** The records of an arithmetic operator and of its `try_` variant, which differ only in their mode. */

import type { Expr } from "../../expr/nodes.ts";
import { type CallSite, type Details, infix, type Overload, type ScalarFunction, type Signature } from "../record.ts";
import { type Mode, modeOf } from "./null-or-fail.ts";

export interface Operator {
  readonly coerce: NonNullable<Signature["coerce"]>;
  expand(site: CallSite, mode: Mode): Expr;
  /** The overloads for types other than numbers. With `orNull`, they give null on overflow. */
  others?(orNull: boolean): Overload[];
}

export function operatorRecord(name: string, { coerce, expand, others }: Operator, details: Details): ScalarFunction {
  const overload: Overload = { args: ["numeric", "numeric"], coerce, expand: (site) => expand(site, modeOf(site)) };
  const overloads = [overload, ...(others?.(false) ?? [])];
  return { name, params: ["a", "b"], columnName: infix(name), ...details, overloads };
}

export function tryRecord(name: string, operator: Operator, details: Details): ScalarFunction {
  const overloads = [tryOverload(operator), ...(operator.others?.(true) ?? [])];
  return { name, params: ["a", "b"], ...details, overloads };
}

/** Gives null wherever the operator, or the cast of a string operand, would fail under ANSI. */
const tryOverload = ({ coerce, expand }: Operator): Overload => ({
  args: ["ordered", "ordered"],
  coerce: (args, ansi) => coerce(args, ansi)?.map((type, i) => (args[i].type.kind === "string" ? args[i].type : type)),
  expand(site) {
    const cast: CallSite["cast"] = (operand, type) => site.cast(operand, type, true);
    const hasString = site.types.some(({ kind }) => kind === "string");
    const types = (hasString && coerce(site.args, site.ansi)) || site.types;
    return expand({ ...site, cast, types, args: site.args.map((arg, i) => cast(arg, types[i])) }, "try");
  },
});
