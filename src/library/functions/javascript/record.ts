/** The records behind `js("...")`. Each checks its arguments' types itself, to refuse them in JavaScript's terms. */

import { SinterError } from "../../../core/errors.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import type { Expr } from "../../expr/nodes.ts";
import type { CallSite, ScalarFunction } from "../record.ts";

export interface JsFunction extends ScalarFunction {
  /** As JavaScript writes it: `+`, `Math.abs`, or `.trim` for a method, whose first argument is its receiver. */
  readonly spelling: string;
}

export type Arity = number | readonly [least: number, most: number];

export const MOST_ARGUMENTS = 1000;

/** `arity` does not count a method's receiver. */
export function jsFunction(
  spelling: string,
  arity: Arity,
  expand: (site: CallSite) => Expr,
  columnName = (args: readonly string[]): string => describe(spelling, args),
): JsFunction {
  const [least, most] = typeof arity === "number" ? [arity, arity] : arity;
  const counted = (site: CallSite): Expr => {
    const count = site.args.length - Number(spelling.startsWith("."));
    if (count >= least && count <= most) return expand(site);
    const expected = least === most ? `${least} argument${least === 1 ? "" : "s"}` : `${least} to ${most} arguments`;
    throw new SinterError("WRONG_NUM_ARGS", `${spelling} takes ${expected}, not ${count}.`);
  };
  const overloads = [{ args: [], rest: "any", expand: counted }] as const;
  return { name: jsCallName(spelling), spelling, summary: "", params: [], examples: [], columnName, overloads };
}

function describe(spelling: string, args: readonly string[]): string {
  if (spelling.startsWith(".")) return `${args[0]}${spelling}(${args.slice(1).join(", ")})`;
  if (/^\w/.test(spelling)) return `${spelling}(${args.join(", ")})`;
  return args.length === 1 ? `(${spelling}${args[0]})` : `(${args.join(` ${spelling} `)})`;
}
