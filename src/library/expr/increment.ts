import type { Expr } from "./nodes.ts";

/** If `expr` has the form `slot + x` or `x + slot`, returns `x`. */
export function incrementOf(expr: Expr, isSlot: (expr: Expr) => boolean): Expr | undefined {
  if (expr.kind !== "call" || !expr.operation.additive) return undefined;
  const [a, b] = expr.args;
  return isSlot(a) ? b : isSlot(b) ? a : undefined;
}
