/** Converts between batches and the interpreter's rows of boxed values. */

import { type Batch, columnOf, valueAt } from "../columns/column.ts";
import type { DataType, Value } from "../core/types/types.ts";
import { type ScanBatch, selectionOf } from "../exec/scan.ts";
import type { ParameterValues, Sink } from "../exec/sink.ts";
import { columnsRead, expressionsOf, type Pipeline } from "../plan/plan.ts";
import { Evaluator, type Sharing, sharingOf } from "./evaluate.ts";

export type Row = readonly Value[];

/** What every run of a pipeline must know of its expressions. */
export interface Usage {
  /** The source's columns that they read. */
  readonly columns: readonly number[];
  /** The shared nodes of the expressions and of the aggregates' formulas. */
  readonly shared: Sharing;
}

export function usageOf(pipeline: Pipeline): Usage {
  const { sink } = pipeline;
  const slots = sink.kind === "aggregate" ? sink.calls.flatMap((call) => call.slots) : [];
  const formulas = slots.flatMap(({ update, merge }) => [update, merge]);
  return { columns: columnsRead(pipeline), shared: sharingOf([...expressionsOf(pipeline), ...formulas]) };
}

/** Takes rows through a pipeline's operators, with an evaluator that is positioned on the current row. */
export class RowCursor {
  readonly evaluator: Evaluator;
  readonly #pipeline: Pipeline;
  readonly #columns: readonly number[];

  constructor(pipeline: Pipeline, { columns, shared }: Usage, parameters: ParameterValues) {
    this.evaluator = new Evaluator(shared, parameters);
    this.#pipeline = pipeline;
    this.#columns = columns;
  }

  /** Calls `consume` for each row that comes out of the last operator, and stops early once the sink is done. */
  forEach(batch: ScanBatch, sink: Sink, consume: () => void): void {
    const { input } = this.#pipeline;
    const { from, to } = selectionOf(batch);
    for (let position = from; position < to && !sink.done; position++) {
      const row = new Array<Value>(input.length);
      for (const index of this.#columns) row[index] = valueAt(batch.columns[index], input[index].type, position);
      this.evaluator.moveTo(row);
      this.#apply(0, row, consume);
    }
  }

  #apply(index: number, row: Value[], consume: () => void): void {
    const operator = this.#pipeline.operators.at(index);
    if (!operator) consume();
    else if (operator.kind === "filter") {
      const passes = operator.conditions.every((condition) => this.evaluator.evaluate(condition) === true);
      if (passes) this.#apply(index + 1, row, consume);
    } else {
      for (let copy = 0; copy < operator.copies; copy++) {
        row[operator.position] = copy;
        this.evaluator.moveTo(row);
        this.#apply(index + 1, row, consume);
      }
    }
  }
}

export function* rowsOf({ columns, length }: Batch, types: readonly DataType[]): Iterable<Row> {
  for (let row = 0; row < length; row++) yield types.map((type, i) => valueAt(columns[i], type, row));
}

export function batchOf(rows: readonly Row[], types: readonly DataType[]): Batch {
  const valuesAt = (i: number): Value[] => rows.map((row) => row[i]);
  return { length: rows.length, columns: types.map((type, i) => columnOf(valuesAt(i), type)) };
}
