/** Works out what a pipeline can ask of its scan. */

import { fold } from "../library/expr/fold.ts";
import type { Expr } from "../library/expr/nodes.ts";
import { nodesOf } from "../library/expr/walk.ts";
import type { Pipeline } from "../plan/plan.ts";
import type { Predicate } from "./scan.ts";
import type { ParameterValues } from "./sink.ts";

const OPERATORS: readonly (readonly [Predicate["operator"], (order: number) => boolean])[] = [
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  ["=", (order) => order === 0],
  [">=", (order) => order >= 0],
  [">", (order) => order > 0],
];

/**
 * The conditions of the pipeline's first filter that compare a column with a constant or a parameter. Those after a
 * condition that can fail are left out, because skipping a row would hide its error.
 */
export function predicatesOf({ operators: [first] }: Pipeline, parameters: ParameterValues): Predicate[] {
  const predicates: Predicate[] = [];
  for (const condition of first?.kind === "filter" ? first.conditions.map((expr) => fold(expr)) : []) {
    const nodes = [...nodesOf([condition])];
    if (nodes.some((node) => node.kind === "call" && (node.operation.fails || node.operation.impure))) break;
    const predicate = predicateOf(condition, parameters);
    if (predicate) predicates.push(predicate);
  }
  return predicates;
}

function predicateOf(condition: Expr, parameters: ParameterValues): Predicate | undefined {
  if (condition.kind !== "call" || !condition.operation.holds) return undefined;
  const { holds } = condition.operation;
  const sign = condition.args[0].kind === "column" ? 1 : -1;
  const [column, other] = sign > 0 ? condition.args : condition.args.toReversed();
  const value = other.kind === "literal" ? other.value : other.kind === "parameter" ? parameters.get(other.name) : null;
  if (column.kind !== "column" || value === null || value === undefined) return undefined;
  const match = OPERATORS.find(([, test]) => [-1, 0, 1].every((order) => test(order) === holds(sign * order)));
  return match && { column: column.index, operator: match[0], value };
}
