import { column, type Expr } from "../../library/expr/nodes.ts";
import { substituter } from "../../library/expr/walk.ts";
import { columnsRead, mapExpressions, type Pipeline, type SinkSpec } from "../plan.ts";
import { pipelinesOf, sourceFrom } from "../tree.ts";

/**
 * Drops the columns and aggregates that a pipeline's parent does not read. Both engines run the pruned plan, because
 * pruning is part of a query's meaning: an expression that is never read raises no error.
 */
export function prune(root: Pipeline): Pipeline {
  const pipelines = pipelinesOf(root);
  for (let parent = pipelines.length - 1; parent > 0; parent--) {
    const { input } = pipelines[parent];
    const { sink, kept } = pruneSink(pipelines[parent - 1].sink, new Set(columnsRead(pipelines[parent])));
    const moved: Expr[] = [];
    for (const [to, from] of kept.entries()) moved[from] = column(to, input[from].type);
    pipelines[parent - 1] = { ...pipelines[parent - 1], sink };
    pipelines[parent] = {
      ...mapExpressions(pipelines[parent], substituter(moved)),
      input: kept.map((from) => input[from]),
    };
  }
  return pipelines.reduce((child, parent) => ({ ...parent, source: sourceFrom(child) }));
}

function pruneSink(sink: SinkSpec, read: ReadonlySet<number>): { sink: SinkSpec; kept: number[] } {
  if (sink.kind === "collect") {
    const kept = [...read];
    return { sink: { ...sink, columns: kept.map((position) => sink.columns[position]) }, kept };
  }
  const kept = sink.keys.map((_, position) => position);
  let next = kept.length;
  const calls = sink.calls.filter(({ slots }) => {
    const positions = slots.map(() => next++);
    const wanted = positions.some((position) => read.has(position));
    if (wanted) kept.push(...positions);
    return wanted;
  });
  return { sink: { ...sink, calls }, kept };
}
