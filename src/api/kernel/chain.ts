import type { Batch } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import type { DataType, Field } from "../../core/types/types.ts";
import { finishStages, type ParameterValues, type StageState, type StartStage } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";
import type { Table } from "../table.ts";

/** What a state must know of its plan, as plain data. */
export interface Outline {
  /** False for a query with a source of its own. */
  readonly readsInput: boolean;
  readonly parameters: ReadonlyMap<string, DataType>;
  /** The columns of the first stage's partial state. */
  readonly state: readonly Field[];
  /** The name of a reducer in the first stage that has no merge. */
  readonly unmergeable: string | undefined;
}

/** Stages that are ready to run, whether an engine prepared them or a standalone module holds them. */
export abstract class Chain {
  readonly outline: Outline;
  abstract readonly stages: readonly { readonly start: StartStage }[];

  constructor(outline: Outline) {
    this.outline = outline;
  }

  /** The first stage's batches. A query with a source of its own ignores the input. */
  abstract batches(input: Input | undefined, parameters: ParameterValues): Iterable<Batch>;

  /** The last stage's output, as callers get it. */
  abstract table<Row>(batch: Batch): Table<Row>;

  /** `immutable` batches never change, so the result may share their arrays. */
  run(batches: Iterable<Batch>, parameters: ParameterValues, immutable = false): Batch {
    const first = this.stages[0].start(parameters);
    for (const { columns, length } of batches) {
      first.update({ columns, length, immutable });
      if (first.done) break;
    }
    const output = this.finish(first, parameters, true);
    first.release?.();
    return output;
  }

  finish(first: StageState, parameters: ParameterValues, last = false): Batch {
    return finishStages(
      first.output(last),
      this.stages.slice(1).map(({ start }) => start),
      parameters,
    );
  }
}

export function required(input: Input | undefined): Input {
  if (input !== undefined) return input;
  throw new SinterError("INVALID_INPUT", "The query reads an input, but none was given.", {
    hint: "Pass an array of row objects, an object of columns, or a Table.",
  });
}
