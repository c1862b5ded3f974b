/** CASE, built a branch at a time. */

import type { CaseSyntax } from "../syntax/expression.ts";
import type { Argument, ArgumentTree } from "./call.ts";
import { argumentOf, Expression, type Operand, operandOf, type TreeOf } from "./expression.ts";
import type { CallTree, LiteralTree, Tree } from "./typing/tree.ts";

/** The conditions add to the columns that are read, and nothing to the type. */
type CaseTree<Values extends readonly Tree[], Tested extends string> = CallTree<
  "case",
  Values,
  Values[number]["columns"] | Tested
>;

/** A CASE with no ELSE so far. Used as it is, it gives null where no condition is true. */
export class When<Values extends readonly Tree[], Tested extends string> extends Expression<
  CaseTree<[...Values, LiteralTree<null>], Tested>
> {
  declare readonly syntax: CaseSyntax;

  when<const Condition extends Argument, const Value extends Operand>(
    condition: Condition,
    value: Value,
  ): When<[...Values, TreeOf<Value>], Tested | ArgumentTree<Condition>["columns"]> {
    return new When({ kind: "case", branches: [...this.syntax.branches, branch(condition, value)] });
  }

  otherwise<const Value extends Operand>(value: Value): Expression<CaseTree<[...Values, TreeOf<Value>], Tested>> {
    return new Expression({ ...this.syntax, otherwise: operandOf(value) });
  }
}

/** Starts a CASE. A string as the value is a literal. */
export function when<const Condition extends Argument, const Value extends Operand>(
  condition: Condition,
  value: Value,
): When<[TreeOf<Value>], ArgumentTree<Condition>["columns"]> {
  return new When({ kind: "case", branches: [branch(condition, value)] });
}

function branch(condition: Argument, value: Operand): CaseSyntax["branches"][number] {
  return { when: argumentOf(condition), value: operandOf(value) };
}
