/** Where a standalone module's first pipeline gets its scan. A module holds only the one that it uses. */

import type { Batch } from "../../columns/column.ts";
import { concatBatches } from "../../columns/gather.ts";
import type { DataType, Field } from "../../core/types/types.ts";
import { type ExecutablePipeline, execute } from "../../exec/executor.ts";
import { DEFAULT_MEMORY_BYTES } from "../../exec/memory.ts";
import type { RowReader } from "../../exec/row-reader.ts";
import { scanOf } from "../../formats/input.ts";
import type { ReadOptions } from "../../formats/memory/convert.ts";
import { batchScan, rangeScan } from "../../formats/memory/scan.ts";
import type { Source } from "../../formats/memory/source.ts";
import type { Runnable } from "../kernel/runnable.ts";

type OpenScan = Runnable["scan"];

export interface InputData {
  readonly open: (input: unknown) => Source;
  readonly fields: readonly Field[];
  readonly used: readonly number[];
  readonly nanIsNull: boolean;
  /** For rows whose properties are spelt as in the schema. */
  readonly readRows: RowReader | undefined;
}

export function fromInput({ open, fields, used, nanIsNull, readRows }: InputData): OpenScan {
  const options: ReadOptions = {
    nanIsNull,
    rowReader: (read, keys) => (read.every(({ name }, i) => name === keys[i]) ? readRows : undefined),
  };
  return (input) => scanOf(open(input), fields, used, options);
}

export function fromRange(range: Parameters<typeof rangeScan>[0]): OpenScan {
  return () => rangeScan(range);
}

/** Each piece of VALUES is rows of literals, or the pipeline that computes one row. */
export function fromValues(pieces: readonly (Batch | ExecutablePipeline)[], types: readonly DataType[]): OpenScan {
  return (_, parameters) => {
    const context = { parameters, maxBytes: DEFAULT_MEMORY_BYTES };
    const batches = pieces.flatMap((piece) =>
      "start" in piece ? [...execute([piece], context, [{ columns: [], length: 1 }]).finish()] : piece,
    );
    return batchScan(concatBatches(batches, types));
  };
}
