/** The sink contract: the state of one pipeline, part of the way through its input. Both engines implement it. */

import type { Batch } from "../columns/column.ts";
import type { Value } from "../core/types/types.ts";
import type { ScanBatch } from "./scan.ts";

export type ParameterValues = ReadonlyMap<string, Value>;

/** What every pipeline of one run shares. */
export interface RunContext {
  readonly parameters: ParameterValues;
  /** The most memory that one sink may hold. */
  readonly maxBytes: number;
  /** The caller passes the input a batch at a time, so many more rows are likely to follow the first. */
  readonly incremental?: boolean;
}

export interface Sink {
  /** Runs the pipeline's operators over the rows and takes in what is left. It keeps only an immutable batch's arrays. */
  update(batch: ScanBatch): void;
  /** Takes in another sink's `partial()`, as if that sink's rows came after this one's. */
  merge(partial: Batch): void;
  /** Makes an empty sink take over another's `partial()`. This works for aggregates that cannot merge too. */
  load(partial: Batch): void;
  /** The state as a table, the same for every engine. With `consume`, the sink hands its memory over and is finished. */
  partial(consume: boolean): Batch;
  /** The output for the rows so far. A streaming sink that is consumed goes on with the rows that follow. */
  finish(consume: boolean): Iterable<Batch>;
  /** No further row can change the output. */
  readonly done: boolean;
}
