/** A worker's share of a query over a table. */

import type { OpenKernel } from "../../api/kernel/kernel.ts";
import type { Params } from "../../api/kernel/parameters.ts";
import type { Batch } from "../../columns/column.ts";
import { slice } from "../../columns/gather.ts";
import type { Span, StageState } from "../../exec/sink.ts";
import { survivesCloning } from "./cloning.ts";
import { unpackKernel } from "./kernels.ts";
import { type Partition, partitioned } from "./ownership.ts";
import type { BatchByIds, ParcelId, Receiver, ReturnedBatch } from "./parcels.ts";
import { type Claimant, claimPieces } from "./pieces.ts";

export interface ShareTask {
  readonly kernel: ParcelId;
  readonly params: Params;
  readonly batch: BatchByIds;
  readonly from: number;
  readonly to: number;
  /** Of those rows, it takes only these. */
  readonly partition?: Partition | undefined;
  /** Or only the pieces that it gets to first. */
  readonly claimant?: Claimant | undefined;
  /** The stage whose partial state it gives. Without one, it gives the query's result. */
  readonly until?: number | undefined;
}

/** Gives undefined for a state that cannot leave the thread. */
export async function runShare(task: ShareTask, receiver: Receiver): Promise<ReturnedBatch | undefined> {
  const kernel = await unpackKernel(receiver.get(task.kernel), task.params);
  const { stages } = task.partition ? partitioned(kernel, task.partition) : kernel.prepared;
  let rows = receiver.rows(task.batch, task.from, task.to);
  for (const [i, { start }] of stages.entries()) {
    const state = start(kernel.values);
    if (i === 0 && task.claimant) updateSpans(state, rows, claimPieces(task.claimant, rows.length));
    else state.update(rows);
    rows = { ...(i === task.until ? state.partial() : state.output(true)), immutable: true };
    state.release?.();
    if (i === task.until) break;
  }
  return canLeave(rows, kernel) ? receiver.returning(rows) : undefined;
}

function updateSpans(state: StageState, batch: Batch, spans: Iterable<Span>): void {
  if (state.updateSpans) state.updateSpans(batch, spans);
  else {
    for (const [from, to] of spans)
      state.update({ length: to - from, columns: batch.columns.map((column) => slice(column, from, to)) });
  }
}

/** Only a reducer can put anything but plain data in a state. */
export function canLeave({ columns }: Batch, { spec }: OpenKernel): boolean {
  if (!spec.definitions.some(({ kind }) => kind === "reducer")) return true;
  return columns.every(({ values }) => ArrayBuffer.isView(values) || survivesCloning(values));
}
