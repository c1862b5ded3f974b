/** Decides where the expressions of a split loop are cut into parts (`parts.ts`). */

import { type ControlExpr, childrenOf, type Expr } from "../../library/expr/nodes.ts";
import { memoize } from "../../library/expr/walk.ts";
import { PART_NODES } from "../sizes.ts";

export interface Cut {
  /** The same computation, with no long list of operands. */
  readonly body: Expr;
  readonly isPart: boolean;
  /** The nodes that it adds to the function that uses it. */
  readonly nodes: number;
  /** The nodes in the deepest chain of parts that computing it may call. */
  readonly depth: number;
}

/** A call with effects is a part however small it is, so that no other pass computes it again. */
export function cutter(): (expr: Expr) => Cut {
  const cutOf: (expr: Expr) => Cut = memoize((expr) => {
    const body = expr.kind === "call" || !("args" in expr) ? expr : nested(expr, cutOf);
    let [nodes, depth] = [1, 0];
    for (const operand of childrenOf(body).map(cutOf)) {
      nodes += operand.nodes;
      depth = Math.max(depth, operand.depth);
    }
    const isPart = nodes > PART_NODES || (expr.kind === "call" && Boolean(expr.operation.impure));
    return isPart ? { body, isPart, nodes: 1, depth: depth + nodes } : { body, isPart, nodes, depth };
  });
  return cutOf;
}

/** `a OR b OR c OR d` is `a OR b OR (c OR d)`, and so it is with AND, CASE and coalesce. */
function nested(expr: ControlExpr, cutOf: (expr: Expr) => Cut): Expr {
  const { args } = expr;
  const stride = expr.kind === "case" ? 2 : 1;
  let [end, nodes] = [args.length - 1, 0];
  let rest = args[end];
  for (let start = end - stride; start > 0; start -= stride) {
    for (let i = start; i < start + stride; i++) nodes += cutOf(args[i]).nodes;
    if (nodes <= PART_NODES) continue;
    rest = { ...expr, args: [...args.slice(start, end), rest] };
    [end, nodes] = [start, 0];
  }
  return end === args.length - 1 ? expr : { ...expr, args: [...args.slice(0, end), rest] };
}
