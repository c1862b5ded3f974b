/**
 * Cuts a plan into steps, each of which one Spark task runs over one partition. Between two steps Spark moves the data
 * to where the next stage needs it, and a stage that finds it there already joins the step before.
 */

import type { Direction } from "../../core/collections/order.ts";
import type { Field } from "../../core/types/types.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import { columnsOf } from "../../library/expr/walk.ts";
import { type Aggregate, type Collect, columnsRead, type Stage, stateFields, widthOf } from "../../plan/plan.ts";

/** What a step gives to Spark. */
export type Outlet =
  /** Its last stage's output. With an `order`, the sort keys follow the columns, and Spark sorts by them. */
  | { readonly kind: "columns"; readonly order: readonly Direction[] }
  /** That output, or that stage's partial state, in buckets by these columns. With none, all goes to one task. */
  | { readonly kind: "rows" | "states"; readonly keys: readonly number[] };

export interface Step {
  /** For each column that arrives, its position in the first stage's input. Undefined when that stage's states arrive. */
  readonly positions: readonly number[] | undefined;
  readonly stages: readonly Stage[];
  readonly outlet: Outlet;
}

export function stepsOf(stages: readonly Stage[], last: Outlet = RESULT): Step[] {
  const steps: Step[] = [];
  let positions: Step["positions"] = columnsRead(stages[0]);
  let current: Stage[] = [];
  /** Rows that agree on these columns of the last stage's output are in one bucket. */
  let together: readonly number[] | undefined;

  const cut = (stage: Stage, outlet: Outlet, arriving: Step["positions"]): void => {
    steps.push({ positions, stages: [...current, stage], outlet });
    positions = arriving;
    current = [];
  };

  for (const [i, stage] of stages.entries()) {
    const { sink } = stage;
    together = together && afterStage(together, stage);
    if (together || flows(stage)) current.push(stage);
    else if (sink.kind === "collect" && !sink.limit && !sink.offset) {
      const order = sink.order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
      cut(projection(stage, [...sink.columns, ...sink.order.map(({ expr }) => expr)]), { kind: "columns", order }, [
        ...sink.columns.keys(),
      ]);
    } else {
      together = sink.kind === "collect" ? [] : keysToSplitBy(sink, stages[i + 1]);
      if (sink.kind === "collect" || sink.calls.every(({ mergeable }) => mergeable)) {
        cut(stage, { kind: "states", keys: together }, undefined);
        current.push(stage);
      } else {
        const { before, after, keys } = aroundShuffle({ ...stage, sink }, together);
        const read = columnsRead(after);
        cut(before, { kind: "rows", keys: keys.map((_, k) => read.length + k) }, read);
        current.push(after);
        together = keys;
      }
    }
  }
  if (current.length > 0) steps.push({ positions, stages: current, outlet: last });
  else if (last !== RESULT) steps.push({ positions, stages: [unchanged(stages[stages.length - 1])], outlet: last });
  return steps;
}

const RESULT: Outlet = { kind: "columns", order: [] };

/** Whether the stage can hand on each batch's rows by themselves, in any partition. */
export const flows = ({ sink }: Stage): boolean =>
  sink.kind === "collect" && sink.order.length === 0 && !sink.limit && !sink.offset;

const projection = (
  { input, filters }: Pick<Stage, "input" | "filters">,
  columns: readonly Expr[],
): Stage<Collect> => ({
  input,
  filters,
  sink: { kind: "collect", columns, order: [] },
});

export function outputOf({ sink }: Stage): Field[] {
  return stateFields(sink.kind === "collect" ? { ...sink, order: [] } : sink);
}

function unchanged(stage: Stage): Stage {
  const input = outputOf(stage);
  return projection(
    { input, filters: [] },
    input.map(({ type }, i) => column(i, type)),
  );
}

const positionOf = (index: number, exprs: readonly Expr[]): number =>
  exprs.findIndex((expr) => expr.kind === "column" && expr.index === index);

/** Where these columns of its input come out, if the stage can be finished for each of their buckets alone. */
function afterStage(together: readonly number[], stage: Stage): number[] | undefined {
  const { sink } = stage;
  const kept = sink.kind === "aggregate" ? sink.keys : flows(stage) ? sink.columns : [];
  const moved = together.map((index) => positionOf(index, kept));
  return moved.includes(-1) ? undefined : moved;
}

/** All the keys, unless the next stage must see the groups in their order or cannot merge. Then only those that it keeps. */
function keysToSplitBy({ keys, ordered }: Aggregate, next: Stage | undefined): number[] {
  const all = [...keys.keys()];
  const later = next?.sink;
  if (later?.kind !== "aggregate" || (!ordered && later.calls.every(({ mergeable }) => mergeable))) return all;
  return all.filter((index) => positionOf(index, later.keys) >= 0);
}

/**
 * For an aggregation that cannot merge: a stage that filters its rows and gives the columns that it reads and then some
 * of its keys, and the aggregation that is left to do. What depends on the pass can only be done there.
 */
function aroundShuffle(
  stage: Stage<Aggregate>,
  wanted: readonly number[],
): { before: Stage; after: Stage; keys: number[] } {
  const width = widthOf(stage);
  const isEarly = (expr: Expr): boolean => columnsOf([expr]).every((position) => position < width);
  const after = { ...stage, filters: stage.filters.filter((filter) => !isEarly(filter)) };
  const keys = wanted.filter((key) => isEarly(stage.sink.keys[key]));
  const columns = [
    ...columnsRead(after).map((position) => column(position, stage.input[position].type)),
    ...keys.map((key) => stage.sink.keys[key]),
  ];
  const input = stage.input.slice(0, width);
  return { before: projection({ input, filters: stage.filters.filter(isEarly) }, columns), after, keys };
}
