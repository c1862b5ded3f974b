/** A worker's part of a query over a table. */

import type { Params } from "../../api/kernel/parameters.ts";
import { contentsFrom } from "../../api/kernel/runnable.ts";
import type { Batch } from "../../columns/column.ts";
import { execute } from "../../exec/executor.ts";
import type { ScanBatch, Split } from "../../exec/scan.ts";
import { batchScan } from "../../formats/memory/scan.ts";
import { canSendState } from "./cloning.ts";
import { unpackKernel } from "./kernels.ts";
import { type Claimant, claimMorsels } from "./morsels.ts";
import type { BatchByIds, ObjectId, Receiver, ReturnedBatch } from "./object-cache.ts";
import { type Partition, partitioned } from "./partition.ts";

export interface TableTask {
  readonly kernel: ObjectId;
  readonly params: Params;
  readonly batch: BatchByIds;
  /** At most one of these three limits the rows that the worker takes. */
  readonly split?: Split | undefined;
  readonly partition?: Partition | undefined;
  readonly claimant?: Claimant | undefined;
  /** The position of the pipeline whose partial state is returned. Without one, the query's result is. */
  readonly until?: number | undefined;
}

/** Returns undefined for a state that cannot be sent to another thread. */
export async function runTableTask(task: TableTask, receiver: Receiver): Promise<ReturnedBatch | undefined> {
  const kernel = await unpackKernel(receiver.get(task.kernel), task.params);
  const { partition, until } = task;
  const prepared = partition ? partitioned(kernel.prepared, partition) : kernel.prepared;
  const pipelines = prepared.pipelines.slice(0, until === undefined ? undefined : until + 1);
  const execution = execute(pipelines, kernel.context, batchesOf(task, receiver.batch(task.batch)));
  const rows = until === undefined ? contentsFrom(prepared, execution.finish()).batch : execution.partial();
  return canSendState(rows, kernel) ? receiver.returning(rows) : undefined;
}

function* batchesOf({ split, claimant }: TableTask, batch: Batch): Iterable<ScanBatch> {
  const scan = batchScan(batch);
  for (const own of claimant ? claimMorsels(claimant, batch.length) : [split]) yield* scan.read(own);
}
