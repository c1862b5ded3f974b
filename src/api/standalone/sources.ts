/** Where a standalone module's first stage gets its batches. A module holds only the one that it uses. */

import type { Batch } from "../../columns/column.ts";
import type { Field } from "../../core/types/types.ts";
import { rangeBatches } from "../../exec/range.ts";
import type { RowReader } from "../../exec/row-reader.ts";
import { finishStages, type ParameterValues, type StartStage } from "../../exec/sink.ts";
import { batchesFrom, type Input } from "../../formats/input.ts";
import type { ReadOptions } from "../../formats/memory/convert.ts";
import type { Source } from "../../formats/memory/source.ts";
import { required } from "../kernel/chain.ts";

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
