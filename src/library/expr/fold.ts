/** Constant folding. An expression that would fail is left unfolded, so that it fails only if a row reaches it. */

import { SinterError } from "../../core/errors.ts";
import type { Value } from "../../core/types/types.ts";
import { bottomUp } from "../../frontend/syntax/graph.ts";
import {
  and,
  type Branch,
  branchesOf,
  type CallExpr,
  type ControlExpr,
  caseOf,
  childrenOf,
  coalesce,
  type Expr,
  literal,
  or,
} from "./nodes.ts";
import { mapChildren } from "./walk.ts";

/** Folds an expression. The binder calls this at every level of a tree, so results are cached for each node. */
export const fold: (expr: Expr) => Expr = /* @__PURE__ */ bottomUp(
  (expr) => childrenOf(expr).filter((child) => "args" in child),
  (expr) => foldNode(mapChildren(expr, (child) => ("args" in child ? fold(child) : child))),
  /* @__PURE__ */ new WeakMap<Expr, Expr>(),
);

/** The expression's value, or undefined if it depends on a row or a parameter, or fails. */
export const constantValue = (expr: Expr): Value | undefined => literalValue("args" in expr ? fold(expr) : expr);

const literalValue = (expr: Expr): Value | undefined => (expr.kind === "literal" ? expr.value : undefined);

/** Simplifies a node whose children are already folded. */
export function foldNode(expr: Expr): Expr {
  switch (expr.kind) {
    case "call":
      return foldCall(expr);
    case "isNull":
      return expr.args[0].kind === "literal" ? literal(expr.args[0].value === null, expr.type) : expr;
    case "and":
    case "or":
      return foldLogic(expr);
    case "coalesce": {
      const candidates = expr.args.filter((arg) => literalValue(arg) !== null);
      const reachable = takeThrough(candidates, (arg) => arg.kind === "literal");
      return reachable.length > 0 ? coalesce(reachable) : literal(null, expr.type);
    }
    case "case":
      return foldCase(expr);
    default:
      return expr;
  }
}

function foldCall(expr: CallExpr): Expr {
  const { operation, args, type } = expr;
  if (operation.impure || !args.every((arg) => arg.kind === "literal")) return expr;
  const values = args.map((arg) => arg.value);
  if (!operation.acceptsNulls && values.includes(null)) return literal(null, type);
  try {
    return literal(operation.evaluate(...values), type);
  } catch (error) {
    if (error instanceof SinterError) return expr;
    throw error;
  }
}

function foldLogic({ kind, args, type }: ControlExpr): Expr {
  const decisive = kind === "or";
  const undecided = args.filter((arg) => literalValue(arg) !== !decisive);
  const reachable = takeThrough(undecided, (arg) => literalValue(arg) === decisive);
  if (reachable.length > 0 && reachable.every((arg) => arg.kind === "literal")) {
    return literal(reachable.some((arg) => arg.value === decisive) ? decisive : null, type);
  }
  return kind === "or" ? or(reachable) : and(reachable);
}

function foldCase(expr: ControlExpr): Expr {
  const { branches, otherwise } = branchesOf(expr);
  const open: Branch[] = [];
  for (const branch of branches) {
    const condition = literalValue(branch[0]);
    if (condition === true) return caseOf(open, branch[1]);
    if (condition === undefined) open.push(branch);
  }
  return caseOf(open, otherwise);
}

/** The items up to and including the first that ends the evaluation. */
function takeThrough(items: readonly Expr[], ends: (item: Expr) => boolean): readonly Expr[] {
  const end = items.findIndex(ends);
  return end < 0 ? items : items.slice(0, end + 1);
}
