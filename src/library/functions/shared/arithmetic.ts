/** The overloads of an arithmetic operator and of its `try_` variant, which differ only in their mode. */

import type { Expr } from "../../expr/nodes.ts";
import type { CallSite, Overload, Signature } from "../record.ts";
import { type Mode, modeOf } from "./null-or-fail.ts";

export interface Operator {
  readonly coerce: NonNullable<Signature["coerce"]>;
  expand(site: CallSite, mode: Mode): Expr;
}

export const operatorOverload = ({ coerce, expand }: Operator): Overload => ({
  args: ["numeric", "numeric"],
  coerce,
  expand: (site) => expand(site, modeOf(site)),
});

/** Gives null wherever the operator, or the cast of a string operand, would fail under ANSI. */
export const tryOverload = ({ coerce, expand }: Operator): Overload => ({
  args: ["ordered", "ordered"],
  coerce: (args, ansi) => coerce(args, ansi)?.map((type, i) => (args[i].type.kind === "string" ? args[i].type : type)),
  expand(site) {
    const cast: CallSite["cast"] = (operand, type) => site.cast(operand, type, true);
    const hasString = site.types.some(({ kind }) => kind === "string");
    const types = (hasString && coerce(site.args, site.ansi)) || site.types;
    return expand({ ...site, cast, types, args: site.args.map((arg, i) => cast(arg, types[i])) }, "try");
  },
});
