/** Running a query over the files that its FROM names. */

import { compileForFile, paramsOf, scanFile } from "../../api/kernel/files.ts";
import { QueryKernel } from "../../api/kernel/kernel.ts";
import { type Table, tableOf } from "../../api/table.ts";
import type { Batch } from "../../columns/column.ts";
import { executeStream } from "../../exec/executor.ts";
import { recover } from "../../formats/file/inference.ts";
import { type FileSource, TypesRevised } from "../../formats/file/source.ts";
import { signalChecker } from "../../formats/stream.ts";
import { parseQuery } from "../../frontend/sql/parse.ts";
import { inputOf } from "../../frontend/syntax/query.ts";
import { checkThreads, threadsFor } from "../threads/options.ts";
import { openFiles } from "./open.ts";
import type { StreamFilesOptions } from "./query-options.ts";

/** Output is held back up to about this many rows, so that a short result never costs a pass to settle the types. */
const HELD_ROWS = 1 << 15;

/** Yields the result as it is produced: at least one table, and all of one schema. */
export async function* streamFiles(
  sql: string,
  options: StreamFilesOptions = {},
  heldRows: number = HELD_ROWS,
): AsyncGenerator<Table, void> {
  checkThreads(options.threads);
  const path = inputOf(parseQuery(sql))?.name;
  if (path === undefined) {
    const kernel = compileForFile(sql, undefined, options);
    return yield* kernel.stream([], { params: paramsOf(kernel, options), signal: options.signal });
  }
  let source = await openFiles(path, options);
  let hasYielded = false;
  try {
    const threads = threadsFor(source.splitting, options.threads);
    const parallel = threads > 1 ? await import("../threads/files.ts") : undefined;
    const outcome = (await parallel?.queryInSplits({ sql, path, source, options }, threads)) ?? "unsplit";
    if (outcome === "retry") source = await openFiles(path, options);
    else if (outcome !== "unsplit") return yield outcome;
    for (;;) {
      try {
        for await (const table of attempt(sql, source, options, heldRows)) {
          hasYielded = true;
          yield table;
        }
        return;
      } catch (error) {
        if (hasYielded)
          throw error instanceof TypesRevised ? error.cannotRestart("rows have already been written") : error;
        await recover(source, error);
      }
    }
  } finally {
    source.close?.();
  }
}

/** One pass with the source's present fields. */
async function* attempt(
  sql: string,
  source: FileSource,
  options: StreamFilesOptions,
  heldRows: number,
): AsyncGenerator<Table, void> {
  const compiled = compileForFile(sql, source, options);
  const kernel = QueryKernel.bind(compiled, { params: paramsOf(compiled, options) });
  const { pipelines, summary } = kernel.prepared;
  const columns = compiled.inputColumns;
  const isPipe = source.readState !== undefined && source.readState.totalBytes === undefined;
  const checkSignal = signalChecker(options.signal);
  let width = source.fields.length;

  /** A column that appears late matters only to a query that would select it. */
  async function checkLateColumns(): Promise<void> {
    if (!source.lateColumn || source.fields.length === width) return;
    width = source.fields.length;
    const known = new Set(columns);
    const late = compileForFile(sql, source, options).inputColumns.find((name) => !known.has(name));
    if (late === undefined) return;
    if (!isPipe) await source.finalizeTypes([]);
    throw source.lateColumn(late);
  }

  async function* batches(): AsyncGenerator<Batch> {
    let rows = 0;
    for await (const batch of scanFile(source, kernel)) {
      await checkSignal();
      await checkLateColumns();
      rows += batch.length;
      const { bytes, totalBytes } = source.readState ?? {};
      options.onProgress?.({ rows, bytes, totalBytes });
      yield batch;
    }
    await checkSignal();
  }

  let held: Table[] | undefined = [];
  let rows = 0;
  for await (const batch of executeStream(pipelines, kernel.context, batches())) {
    const table = tableOf(summary.output, batch);
    if (held && rows > heldRows) {
      if (!isPipe && (await source.finalizeTypes(columns))) return yield* attempt(sql, source, options, 0);
      yield* held;
      held = undefined;
    }
    rows += table.numRows;
    if (held) held.push(table);
    else yield table;
  }
  for (const warning of source.warnings(columns)) options.onWarning?.(warning);
  yield* held ?? [];
}
