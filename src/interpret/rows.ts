/** Between batches and the interpreter's rows. */

import { type Batch, columnOf, valueAt } from "../columns/column.ts";
import type { DataType, Value } from "../core/types/types.ts";
import type { ParameterValues } from "../exec/sink.ts";
import { columnsOf } from "../library/expr/walk.ts";
import { expressionsOf, type Stage } from "../plan/plan.ts";
import { Evaluator, type Sharing, sharingOf } from "./evaluate.ts";

export type Row = readonly Value[];

/** What every run of a stage must know of its expressions. */
export interface Usage {
  /** The input's columns that they read. */
  readonly columns: readonly number[];
  /** Of them and of the aggregates' formulas. */
  readonly shared: Sharing;
}

export function usageOf(stage: Stage): Usage {
  const exprs = expressionsOf(stage);
  const slots = stage.sink.kind === "aggregate" ? stage.sink.calls.flatMap((call) => call.slots) : [];
  const formulas = slots.flatMap(({ update, merge }) => [update, merge]);
  return {
    columns: columnsOf(exprs),
    shared: sharingOf([...exprs, ...formulas]),
  };
}

/** Walks a stage's input, with an evaluator that stands on the current row. */
export class Scan {
  readonly evaluator: Evaluator;
  readonly #stage: Stage;
  readonly #used: readonly number[];

  constructor(stage: Stage, { columns, shared }: Usage, parameters: ParameterValues) {
    this.evaluator = new Evaluator(shared, parameters);
    this.#stage = stage;
    this.#used = columns;
  }

  /** Moves to a row, and tells whether it passes the stage's filters. */
  accepts({ columns }: Batch, position: number): boolean {
    const { input, filters } = this.#stage;
    const row = new Array<Value>(input.length);
    for (const index of this.#used) row[index] = valueAt(columns[index], input[index].type, position);
    this.evaluator.moveTo(row);
    return filters.every((filter) => this.evaluator.evaluate(filter) === true);
  }
}

export function* rowsOf({ columns, length }: Batch, types: readonly DataType[]): Iterable<Row> {
  for (let row = 0; row < length; row++) yield types.map((type, i) => valueAt(columns[i], type, row));
}

export function batchOf(rows: readonly Row[], types: readonly DataType[]): Batch {
  const columns = types.map((type, i) =>
    columnOf(
      rows.map((row) => row[i]),
      type,
    ),
  );
  return { length: rows.length, columns };
}
