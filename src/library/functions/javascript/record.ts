/** The records that `js("...")` calls. Each checks its own argument types, to word errors in JavaScript's terms. */

import { wrongArgumentCount } from "../../../core/errors.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import type { Expr } from "../../expr/nodes.ts";
import type { Callable, CallSite } from "../record.ts";

export interface JsFunction extends Callable {
  /** As JavaScript writes it: `+`, `Math.abs`, or `.trim` for a method, whose first argument is its receiver. */
  readonly spelling: string;
}

export type Arity = number | readonly [least: number, most: number];

export const MAX_ARGUMENTS = 1000;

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
    throw wrongArgumentCount(spelling, least === most ? `${least}` : `${least} to ${most}`, count);
  };
  const overloads = [{ args: [], rest: "any", expand: counted }] as const;
  return { name: jsCallName(spelling), spelling, columnName, overloads };
}

function describe(spelling: string, args: readonly string[]): string {
  if (spelling.startsWith(".")) return `${args[0]}${spelling}(${args.slice(1).join(", ")})`;
  if (/^\w/.test(spelling)) return `${spelling}(${args.join(", ")})`;
  return args.length === 1 ? `(${spelling}${args[0]})` : `(${args.join(` ${spelling} `)})`;
}
