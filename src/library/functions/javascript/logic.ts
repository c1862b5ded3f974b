/** The operators that choose one of their operands. Between booleans, `&&` and `||` are three-valued, as in SQL. */

import { BOOLEAN } from "../../../core/types/types.ts";
import { and, type Branch, caseOf, coalesce, type Expr, or, TRUE } from "../../expr/nodes.ts";
import type { CallSite } from "../record.ts";
import { type Arity, type JsFunction, jsFunction } from "./record.ts";
import { asBoolean, CONVERT, typed, unified } from "./values.ts";

const CHAIN: Arity = [2, Infinity];

/** The first operand whose truth `stops` the chain, or else the last. */
function chain(spelling: string, onBooleans: typeof and, stops: (site: CallSite, truth: Expr) => Expr): JsFunction {
  return jsFunction(spelling, CHAIN, (site) => {
    const hint = `To test a value, compare it or write \`Boolean(x)\`. ${CONVERT}`;
    const args = unified(site, `The operands of ${spelling}`, typed(site, site.args, BOOLEAN), hint);
    if (args[0].type.kind === "boolean") return onBooleans(args);
    const branches = args.slice(0, -1).map((arg): Branch => [stops(site, asBoolean(site, arg)), arg]);
    return caseOf(branches, args[branches.length]);
  });
}

function conditional(site: CallSite): Expr {
  const [value, otherwise] = unified(site, "The branches of ?:", site.args.slice(1));
  return caseOf([[asBoolean(site, site.args[0]), value]], otherwise);
}

export const LOGIC: readonly JsFunction[] = [
  chain("&&", and, (site, truth) => coalesce([site.call("not", truth), TRUE])),
  chain("||", or, (_, truth) => truth),
  jsFunction("??", CHAIN, (site) => coalesce(unified(site, "The operands of ??", site.args))),
  jsFunction("!", 1, (site) => site.call("not", asBoolean(site, site.args[0]))),
  jsFunction("?:", 3, conditional, ([test, value, otherwise]) => `(${test} ? ${value} : ${otherwise})`),
];
