/** Runs a chain of stages. Both engines plug in here, and so every way of running a query is partial, then final. */

import type { Batch } from "../columns/column.ts";
import type { Value } from "../core/types/types.ts";

export type ParameterValues = ReadonlyMap<string, Value>;

/** The rows from the first number up to but not including the second. */
export type Span = readonly [from: number, to: number];

/** One stage, part of the way through its input. It keeps none of a batch's arrays, unless that is immutable. */
export interface StageState {
  update(batch: Batch): void;
  /** Takes in only these rows of the batch. Each span is asked for when the one before it is done. */
  updateSpans?(batch: Batch, spans: Iterable<Span>): void;
  /** Takes in another state's `partial()`, as if that state's rows came after this one's. */
  merge(partial: Batch): void;
  /** Makes a new state into the one that gave this `partial()`. Nothing is merged, so every aggregate allows it. */
  load(partial: Batch): void;
  /** The same for every engine, whatever it keeps inside. */
  partial(): Batch;
  /** The stage's output so far. More rows may follow, unless this is the `last` that will be asked of the state. */
  output(last?: boolean): Batch;
  /** For a stage that neither sorts nor groups: hands over the output so far, and forgets it. */
  drain?(): Batch;
  /** No further row can change the output. */
  readonly done: boolean;
  /** Says that the state will not be used again, so that its memory can be. */
  release?(): void;
}

/** `maxBytes` limits what the state holds. */
export type StartStage = (parameters: ParameterValues, maxBytes?: number) => StageState;

/** Runs the stages that follow the first, each over the whole output of the one before. */
export function finishStages(input: Batch, later: readonly StartStage[], parameters: ParameterValues): Batch {
  let { columns, length } = input;
  for (const start of later) {
    const state = start(parameters);
    state.update({ columns, length, immutable: true });
    ({ columns, length } = state.output(true));
    state.release?.();
  }
  return { columns, length };
}
