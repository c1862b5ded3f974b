/** The overloads of an arithmetic operator and of its `try_` twin, which differ only in their mode. */

import type { Expr } from "../../expr/nodes.ts";
import type { CallSite, Overload, Signature } from "../record.ts";
import { type Mode, modeOf } from "./partial.ts";

export interface Operator {
  readonly coerce: NonNullable<Signature["coerce"]>;
  expand(site: CallSite, mode: Mode): Expr;
}

export const plainly = ({ coerce, expand }: Operator): Overload => ({
  args: ["numeric", "numeric"],
  coerce,
  expand: (site) => expand(site, modeOf(site)),
});

/** Null wherever the operator, or reading a string for it, would fail under ANSI. */
export const trying = ({ coerce, expand }: Operator): Overload => ({
  args: ["ordered", "ordered"],
  coerce: (args, ansi) => coerce(args, ansi)?.map((type, i) => (args[i].type.kind === "string" ? args[i].type : type)),
  expand(site) {
    const cast: CallSite["cast"] = (operand, type) => site.cast(operand, type, true);
    const hasString = site.types.some(({ kind }) => kind === "string");
    const types = (hasString && coerce(site.args, site.ansi)) || site.types;
    return expand({ ...site, cast, types, args: site.args.map((arg, i) => cast(arg, types[i])) }, "try");
  },
});
