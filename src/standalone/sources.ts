/** Where a standalone module's first stage gets its batches. A module holds only the one that it uses. */

import type { ReadOptions } from "../data/convert.ts";
import { batchesFrom, type Input } from "../data/input.ts";
import type { Source } from "../data/source.ts";
import { required } from "../kernel/chain.ts";
import { rangeBatches } from "../kernel/sources.ts";
import type { Batch } from "../runtime/column.ts";
import { finishStages, type ParameterValues, type StartStage } from "../runtime/execution.ts";
import type { RowReader } from "../runtime/row-reader.ts";
import type { Field } from "../types/types.ts";

export type Batches = (input: Input | undefined, parameters: ParameterValues) => Iterable<Batch>;

export interface InputData {
  readonly open: (input: unknown) => Source;
  readonly fields: readonly Field[];
  readonly used: readonly number[];
  readonly nanIsNull: boolean;
  /** For rows whose properties are spelt as in the schema. */
  readonly readRows: RowReader | undefined;
}

export function fromInput({ open, fields, used, nanIsNull, readRows }: InputData): Batches {
  const options: ReadOptions = {
    nanIsNull,
    rowReader: (read, keys) => (read.every(({ name }, i) => name === keys[i]) ? readRows : undefined),
  };
  return (input) => batchesFrom(open(required(input)), fields, used, options);
}

export function fromRange(range: Parameters<typeof rangeBatches>[0]): Batches {
  return () => rangeBatches(range);
}

/** Each piece of VALUES is rows of literals, or the stage that computes one row. */
export function fromValues(pieces: readonly (Batch | StartStage)[]): Batches {
  return (_, parameters) =>
    pieces.map((piece) =>
      typeof piece === "function" ? finishStages({ columns: [], length: 1 }, [piece], parameters) : piece,
    );
}
