import type { Field } from "../../core/types/types.ts";
import { bottomUp } from "../../frontend/syntax/graph.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import { nullability } from "../../library/expr/nullability.ts";
import { type Collect, type Pipeline, type SinkSpec, withFilter } from "../plan.ts";
import { sourceFrom } from "../tree.ts";
import type { Named } from "./scope.ts";

/** A query as far as it has been bound: a pipeline that has its selected columns, but no sink yet. */
export interface Relation extends Omit<Pipeline, "sink"> {
  readonly columns: readonly Named[];
}

export function filtered(relation: Relation, condition: Expr): Relation {
  return { ...relation, operators: withFilter(relation.operators, conjuncts(condition)) };
}

/** The operands of AND, from the left and each once. */
function conjuncts(condition: Expr): Expr[] {
  const terms: Expr[] = [];
  const visit = (expr: Expr): number => (expr.kind === "and" ? 0 : terms.push(expr));
  bottomUp((expr: Expr) => (expr.kind === "and" ? expr.args : []), visit)(condition);
  return terms;
}

/** The columns that a pipeline gives. `names` are for its sink's columns or keys. */
export function outputOf({ input, sink }: Pipeline, names: readonly string[]): Field[] {
  const canBeNull = nullability(({ index }) => input[index].nullable);
  const output = (sink.kind === "collect" ? sink.columns : sink.keys).map(
    (expr, position): Field => ({ name: names[position], type: expr.type, nullable: canBeNull(expr) }),
  );
  for (const call of sink.kind === "aggregate" ? sink.calls : []) {
    for (const { name, type, nullable } of call.slots) output.push({ name: `${call.name}.${name}`, type, nullable });
  }
  return output;
}

/** Ends the relation's pipeline in `sink`, and starts another that reads the sink's output. */
export function closed({ source, input, operators }: Relation, sink: SinkSpec, names: readonly string[]): Relation {
  const pipeline = { source, input, operators, sink };
  const output = outputOf(pipeline, names);
  const columns = names.map((name, position) => ({ name, expr: column(position, output[position].type) }));
  return { source: sourceFrom(pipeline), input: output, operators: [], columns };
}

/** Ends the relation's pipeline in a sink that keeps its columns. */
export function collected(relation: Relation, how: Omit<Collect, "kind" | "columns"> = { order: [] }): Relation {
  const columns = relation.columns.map(({ expr }) => expr);
  const names = relation.columns.map(({ name }) => name);
  return closed(relation, { kind: "collect", columns, ...how }, names);
}
