import { column, type Expr } from "../../library/expr/nodes.ts";
import { columnsOf, substituter } from "../../library/expr/walk.ts";
import { expressionsOf, mapExpressions, type Sink, type Stage } from "../plan.ts";

/**
 * Drops the columns and aggregates that no later stage reads. Both engines run the pruned plan, because pruning is part
 * of a query's meaning: what is never read raises no error.
 */
export function prune(stages: readonly Stage[]): Stage[] {
  const pruned = [...stages];
  for (let next = pruned.length - 1; next > 0; next--) {
    const reader = pruned[next];
    const { sink, kept } = pruneSink(pruned[next - 1].sink, new Set(columnsOf(expressionsOf(reader))));
    const moved: Expr[] = [];
    kept.forEach((from, to) => {
      moved[from] = column(to, reader.input[from].type);
    });
    pruned[next - 1] = { ...pruned[next - 1], sink };
    pruned[next] = { ...mapExpressions(reader, substituter(moved)), input: kept.map((from) => reader.input[from]) };
  }
  return pruned;
}

function pruneSink(sink: Sink, read: ReadonlySet<number>): { sink: Sink; kept: number[] } {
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
