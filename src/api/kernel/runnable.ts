/** What running a query needs of its plan, whether an engine has just prepared it or an emitted module holds it. */

import type { Batch } from "../../columns/column.ts";
import type { Contents } from "../../columns/contents.ts";
import { concatBatches } from "../../columns/gather.ts";
import type { DataType, Field } from "../../core/types/types.ts";
import { type ExecutablePipeline, execute } from "../../exec/executor.ts";
import type { Scan } from "../../exec/scan.ts";
import type { ParameterValues, RunContext } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";

/** The part of it that is plain data. */
export interface PlanSummary {
  /** False for a query whose source is VALUES or `range`. */
  readonly readsInput: boolean;
  readonly parameters: ReadonlyMap<string, DataType>;
  /** The columns of the first pipeline's partial state. */
  readonly state: readonly Field[];
  /** The name of a reducer in the first pipeline that has no merge. */
  readonly unmergeable: string | undefined;
  readonly output: readonly Field[];
  readonly maxBytes: number;
}

export interface Runnable {
  readonly summary: PlanSummary;
  readonly pipelines: readonly ExecutablePipeline[];
  /** The first pipeline's scan. A query that does not read the input ignores it. */
  scan(input: Input | undefined, parameters: ParameterValues): Scan;
}

export const contextOf = ({ summary }: Runnable, parameters: ParameterValues): RunContext => ({
  parameters,
  maxBytes: summary.maxBytes,
});

/** The output of a query, in one batch. */
export function contentsFrom({ summary: { output } }: Runnable, batches: Iterable<Batch>): Contents {
  const types = output.map(({ type }) => type);
  const { columns, length } = concatBatches([...batches], types);
  return { fields: output, batch: { columns, length } };
}

export function runToEnd(plan: Runnable, input: Input | undefined, parameters: ParameterValues): Contents {
  const execution = execute(plan.pipelines, contextOf(plan, parameters), plan.scan(input, parameters).read());
  return contentsFrom(plan, execution.finish());
}
