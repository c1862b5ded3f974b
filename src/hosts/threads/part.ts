/**
 * One thread's part of a query over files. Types are inferred as rows are read, so a part is read on a bet: that it holds
 * nothing which would change a type or a warning. If every part wins its bet, one pass would have read the same.
 */

import type { OpenKernel } from "../../api/kernel/kernel.ts";
import type { Params } from "../../api/kernel/parameters.ts";
import { tableOf } from "../../api/table.ts";
import type { Split } from "../../exec/scan.ts";
import type { StageState } from "../../exec/sink.ts";
import { scanNamed, withFields } from "../../formats/file/inference.ts";
import type { ReadFileOptions } from "../../formats/file/options.ts";
import { type FileSource, TypesRevised } from "../../formats/file/source.ts";
import { openFiles } from "../node/open.ts";
import { type PackedKernel, unpackKernel } from "./kernels.ts";
import type { Receiver, ReturnedBatch } from "./parcels.ts";
import { canLeave } from "./share.ts";

export interface Bet {
  readonly part: Split;
  readonly columns: readonly string[];
  /** The `outlookOf` the source, which must hold before and after. */
  readonly outlook: string;
  /** In shared memory: the rows and the bytes that have been read. */
  readonly progress: Float64Array;
}

export interface PartTask extends Bet {
  readonly path: string;
  readonly options: ReadFileOptions;
  readonly kernel: PackedKernel;
  readonly params: Params;
}

/** All that reading may change. */
export const outlookOf = (
  source: FileSource,
  columns: readonly string[],
  warnings = source.warnings(columns),
): string => JSON.stringify([source.fields, source.splitting?.size, warnings]);

/** Reads the first batch, which tells more of the types than opening does. Gives the warnings from before that. */
export async function prime(source: FileSource, columns: readonly string[]): Promise<string[]> {
  const warnings = source.warnings(columns);
  if (!source.readState) return warnings;
  await withFields(source, async () => {
    for await (const _ of scanNamed(source, columns).read()) break;
  });
  return warnings;
}

/** Gives the first stage's state, or undefined if the bet is lost. It stops when `onBatch` gives false. */
export async function readPart(
  source: FileSource,
  { prepared, values }: OpenKernel,
  { part, columns, outlook, progress }: Bet,
  onBatch = (): boolean => true,
): Promise<StageState | undefined> {
  const { fields } = source;
  const state = prepared.stages[0].start(values);
  for await (const batch of scanNamed(source, columns).read(part)) {
    const present = fields.filter((_, position) => batch.columns[position]);
    const table = tableOf(present, { length: batch.length, columns: batch.columns.filter(Boolean) });
    for (const piece of prepared.batches(table, values)) state.update(piece);
    progress[0] += batch.length;
    progress[1] = Math.min(source.readState?.bytes ?? 0, part.to - part.from);
    if (!onBatch()) return undefined;
  }
  progress[1] = part.to - part.from;
  return outlookOf(source, columns) === outlook ? state : undefined;
}

/** What a worker runs. Gives undefined if the bet is lost or the state cannot leave the thread. */
export async function runPart(task: PartTask, receiver: Receiver): Promise<ReturnedBatch | undefined> {
  const kernel = await unpackKernel(task.kernel, task.params);
  const source = await openFiles(task.path, task.options);
  if (outlookOf(source, task.columns, await prime(source, task.columns)) !== task.outlook) return undefined;
  const state = await readPart(source, kernel, task).catch((error) => {
    if (!(error instanceof TypesRevised)) throw error;
  });
  const partial = state?.partial();
  return partial && canLeave(partial, kernel) ? receiver.returning(partial) : undefined;
}
