import type { Expr } from "./nodes.ts";

/** What `expr` adds to the slot, if it is the slot plus something else. */
export function incrementOf(expr: Expr, isSlot: (expr: Expr) => boolean): Expr | undefined {
  if (expr.kind !== "call" || !expr.operation.additive) return undefined;
  const [a, b] = expr.args;
  return isSlot(a) ? b : isSlot(b) ? a : undefined;
}
