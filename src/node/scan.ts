/** Running a query over a file, a batch at a time. */

import { type Table, tableOf } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import type { Kernel } from "../index.ts";
import type { Batch } from "../runtime/column.ts";
import { concatBatches } from "../runtime/gather.ts";
import type { Field } from "../types/types.ts";
import { type FileSource, TypesRevised } from "./source.ts";

type RunOptions = Parameters<Kernel["start"]>[0];

/** Runs `attempt` on the source's fields, and again whenever they turn out to have been a wrong guess. */
export async function withFields<T>(source: FileSource, attempt: (fields: readonly Field[]) => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt(source.fields);
    } catch (error) {
      if (error instanceof TypesRevised) continue;
      const mayBeTheGuess = error instanceof SinterError && /MISMATCH|OVERFLOW/.test(error.code);
      if (!mayBeTheGuess || !(await source.settle(source.fields.map(({ name }) => name)))) throw error;
    }
  }
}

/** Streams the source through the kernel, and stops reading once the answer is complete. */
export async function scan(source: FileSource, kernel: Kernel, options?: RunOptions): Promise<Table> {
  const { fields } = source;
  const state = kernel.start(options);
  for await (const batch of source.batches(kernel.inputColumns)) {
    state.update(tableOfPresent(fields, batch));
    if (state.done) break;
  }
  return state.finish();
}

/** The named columns in memory. With `maxBatches`, only their first rows. */
export async function load(source: FileSource, columns: readonly string[], maxBatches = Infinity): Promise<Table> {
  const { fields } = source;
  const positions = fields.flatMap(({ name }, position) => (columns.includes(name) ? [position] : []));
  const batches: Batch[] = [];
  for await (const { length, columns } of source.batches(positions.map((position) => fields[position].name))) {
    if (batches.push({ length, columns: positions.map((position) => columns[position]) }) >= maxBatches) break;
  }
  const used = positions.map((position) => fields[position]);
  const types = used.map(({ type }) => type);
  return tableOf(used, concatBatches(batches, types));
}

function tableOfPresent(fields: readonly Field[], { length, columns }: Batch): Table {
  const present = fields.filter((_, position) => columns[position]);
  return tableOf(present, { length, columns: columns.filter((column) => column !== undefined) });
}
