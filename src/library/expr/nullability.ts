import { branchesOf, type CallExpr, type ColumnExpr, type ControlExpr, type Expr } from "./nodes.ts";
import type { Form } from "./operation.ts";
import { memoize } from "./walk.ts";

/** A function that tells whether an expression can be null, given which columns can. A parameter can. */
export function nullability(nullable: (column: ColumnExpr) => boolean): (expr: Expr) => boolean {
  const canBeNull: (expr: Expr) => boolean = memoize((expr) => {
    if (expr.kind === "column") return nullable(expr);
    if (expr.kind === "literal") return expr.value === null;
    if (expr.kind === "parameter") return true;
    return expr.kind === "call" ? callCanBeNull(expr, expr.operation, canBeNull) : controlCanBeNull(expr, canBeNull);
  });
  return canBeNull;
}

export function callCanBeNull({ operation, args }: CallExpr, form: Form, canBeNull: (expr: Expr) => boolean): boolean {
  return Boolean(form.nullable || form.emitNull) || (!operation.acceptsNulls && args.some(canBeNull));
}

export function controlCanBeNull(expr: ControlExpr, canBeNull: (expr: Expr) => boolean): boolean {
  if (expr.kind === "isNull") return false;
  if (expr.kind === "coalesce") return expr.args.every(canBeNull);
  return outcomesOf(expr).some(canBeNull);
}

/** The arguments that can become the node's value. */
export function outcomesOf(expr: ControlExpr): readonly Expr[] {
  if (expr.kind !== "case") return expr.args;
  const { branches, otherwise } = branchesOf(expr);
  return [...branches.map(([, value]) => value), otherwise];
}
