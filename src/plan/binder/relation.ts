import type { Field } from "../../core/types/types.ts";
import { bottomUp } from "../../frontend/syntax/graph.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import { nullability } from "../../library/expr/nullability.ts";
import type { Collect, PlanSource, Sink, Stage } from "../plan.ts";
import type { Named } from "./scope.ts";

/** A query bound so far: the stages that are closed, and an open one that has filters and columns but no sink yet. */
export interface Relation {
  readonly source: PlanSource;
  readonly stages: readonly Stage[];
  readonly input: readonly Field[];
  readonly filters: readonly Expr[];
  readonly columns: readonly Named[];
}

export function filtered(relation: Relation, condition: Expr): Relation {
  return { ...relation, filters: [...relation.filters, ...conjuncts(condition)] };
}

/** The operands of AND, from the left and each once. */
function conjuncts(condition: Expr): Expr[] {
  const terms: Expr[] = [];
  const visit = (expr: Expr): number => (expr.kind === "and" ? 0 : terms.push(expr));
  bottomUp((expr: Expr) => (expr.kind === "and" ? expr.args : []), visit)(condition);
  return terms;
}

/** Closes the open stage with `sink`, and opens one over the sink's output. `names` are for its columns or keys. */
export function closed(relation: Relation, sink: Sink, names: readonly string[]): Relation {
  const { source, stages, input, filters } = relation;
  const canBeNull = nullability(({ index }) => input[index].nullable);
  const output = (sink.kind === "collect" ? sink.columns : sink.keys).map(
    (expr, position): Field => ({ name: names[position], type: expr.type, nullable: canBeNull(expr) }),
  );
  for (const call of sink.kind === "aggregate" ? sink.calls : []) {
    for (const { name, type, nullable } of call.slots) output.push({ name: `${call.name}.${name}`, type, nullable });
  }
  return {
    source,
    stages: [...stages, { input, filters, sink }],
    input: output,
    filters: [],
    columns: names.map((name, position) => ({ name, expr: column(position, output[position].type) })),
  };
}

/** Closes the open stage by keeping its columns. */
export function collected(relation: Relation, how: Omit<Collect, "kind" | "columns"> = { order: [] }): Relation {
  const columns = relation.columns.map(({ expr }) => expr);
  return closed(
    relation,
    { kind: "collect", columns, ...how },
    relation.columns.map(({ name }) => name),
  );
}
