/**
 * Cuts a plan into steps, each of which one Spark task runs over one partition. Between two steps Spark moves the data
 * to where the next pipeline needs it, and a pipeline that finds it there already joins the step before.
 */

import type { Direction } from "../../core/collections/order.ts";
import type { Field } from "../../core/types/types.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import { columnsOf } from "../../library/expr/walk.ts";
import {
  type Aggregate,
  type Collect,
  columnsRead,
  isStreaming,
  keptBy,
  type Pipeline,
  stateFields,
} from "../../plan/plan.ts";

/** What a step gives to Spark. */
export type StepOutput =
  /** Its last pipeline's output. With an `order`, the sort keys follow the columns, and Spark sorts by them. */
  | { readonly kind: "columns"; readonly order: readonly Direction[] }
  /** That output, or that pipeline's partial state, in buckets by these columns. With none, all goes to one task. */
  | { readonly kind: "rows" | "states"; readonly keys: readonly number[] };

export interface Step {
  /** For each column that arrives, its position in the first pipeline's input. Undefined when that pipeline's states arrive. */
  readonly positions: readonly number[] | undefined;
  readonly pipelines: readonly Pipeline[];
  readonly outlet: StepOutput;
}

export function stepsOf(pipelines: readonly Pipeline[], last: StepOutput = RESULT): Step[] {
  const steps: Step[] = [];
  let positions: Step["positions"] = columnsRead(pipelines[0]);
  let current: Pipeline[] = [];
  /** Rows that agree on these columns of the last pipeline's output are in one bucket. */
  let partitionKeys: readonly number[] | undefined;

  const cut = (pipeline: Pipeline, outlet: StepOutput, arriving: Step["positions"]): void => {
    steps.push({ positions, pipelines: [...current, pipeline], outlet });
    positions = arriving;
    current = [];
  };

  for (const [i, pipeline] of pipelines.entries()) {
    const { sink } = pipeline;
    partitionKeys = partitionKeys && keysAfter(partitionKeys, pipeline);
    if (partitionKeys || isRowWise(pipeline)) current.push(pipeline);
    else if (sink.kind === "collect" && !sink.limit && !sink.offset) {
      const order = sink.order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
      cut(projection(pipeline, keptBy(sink)), { kind: "columns", order }, [...sink.columns.keys()]);
    } else {
      partitionKeys = sink.kind === "collect" ? [] : keysToSplitBy(sink, pipelines[i + 1]);
      if (sink.kind === "collect" || sink.calls.every(({ mergeable }) => mergeable)) {
        cut(pipeline, { kind: "states", keys: partitionKeys }, undefined);
        current.push(pipeline);
      } else {
        const { before, after, keys } = aroundShuffle({ ...pipeline, sink }, partitionKeys);
        const read = columnsRead(after);
        cut(before, { kind: "rows", keys: keys.map((_, k) => read.length + k) }, read);
        current.push(after);
        partitionKeys = keys;
      }
    }
  }
  if (current.length > 0) steps.push({ positions, pipelines: current, outlet: last });
  else if (last !== RESULT)
    steps.push({ positions, pipelines: [identity(outputOf(pipelines[pipelines.length - 1]))], outlet: last });
  return steps;
}

const RESULT: StepOutput = { kind: "columns", order: [] };

/** Whether the pipeline can hand on each batch's rows by themselves, in any partition. */
export const isRowWise = ({ sink }: Pipeline): boolean =>
  sink.kind === "collect" && isStreaming(sink) && !sink.limit && !sink.offset;

const projection = (
  { input, operators }: Pick<Pipeline, "input" | "operators">,
  columns: readonly Expr[],
): Pipeline<Collect> => ({
  source: { kind: "input" },
  input,
  operators,
  sink: { kind: "collect", columns, order: [] },
});

export function outputOf({ sink }: Pipeline): Field[] {
  return stateFields(sink.kind === "collect" ? { ...sink, order: [] } : sink);
}

/** A pipeline that gives its input unchanged. */
export function identity(input: readonly Field[]): Pipeline {
  const columns = input.map(({ type }, i) => column(i, type));
  return projection({ input, operators: [] }, columns);
}

const positionOf = (index: number, exprs: readonly Expr[]): number =>
  exprs.findIndex((expr) => expr.kind === "column" && expr.index === index);

/** Where these columns of its input come out, if the pipeline can be finished for each of their buckets alone. */
function keysAfter(partitionKeys: readonly number[], pipeline: Pipeline): number[] | undefined {
  const { sink } = pipeline;
  const kept = sink.kind === "aggregate" ? sink.keys : isRowWise(pipeline) ? sink.columns : [];
  const moved = partitionKeys.map((index) => positionOf(index, kept));
  return moved.includes(-1) ? undefined : moved;
}

/** All the keys, unless the next pipeline must see the groups in their order or cannot merge. Then only those that it keeps. */
function keysToSplitBy({ keys, ordered }: Aggregate, next: Pipeline | undefined): number[] {
  const all = [...keys.keys()];
  const later = next?.sink;
  if (later?.kind !== "aggregate" || (!ordered && later.calls.every(({ mergeable }) => mergeable))) return all;
  return all.filter((index) => positionOf(index, later.keys) >= 0);
}

/**
 * For an aggregation that cannot merge: a pipeline that filters its rows and gives the columns that it reads and then some
 * of its keys, and the aggregation that is left to do. An expand, and what depends on it, is left too.
 */
function aroundShuffle(
  pipeline: Pipeline<Aggregate>,
  wanted: readonly number[],
): { before: Pipeline; after: Pipeline; keys: number[] } {
  const { input, operators } = pipeline;
  const isEarly = (expr: Expr): boolean => columnsOf([expr]).every((position) => position < input.length);
  const firstLate = operators.findIndex(({ kind }) => kind !== "filter");
  const early = firstLate < 0 ? operators : operators.slice(0, firstLate);
  const after = { ...pipeline, operators: operators.slice(early.length) };
  const keys = wanted.filter((key) => isEarly(pipeline.sink.keys[key]));
  const columns = [
    ...columnsRead(after).map((position) => column(position, pipeline.input[position].type)),
    ...keys.map((key) => pipeline.sink.keys[key]),
  ];
  return { before: projection({ input, operators: early }, columns), after, keys };
}
