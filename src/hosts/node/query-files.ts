/** Running a query over the files that its FROM names. */

import type { CompileOptions } from "../../api/kernel/api.ts";
import type { Kernel } from "../../api/kernel/kernel.ts";
import type { Params } from "../../api/kernel/parameters.ts";
import { compile } from "../../api/sinter.ts";
import { type Table, tableOf } from "../../api/table.ts";
import { recover, scanNamed } from "../../formats/file/inference.ts";
import type { ReadFileOptions } from "../../formats/file/options.ts";
import { type FileSource, TypesRevised } from "../../formats/file/source.ts";
import { parseQuery } from "../../frontend/sql/parse.ts";
import { formatSchema } from "../../frontend/sql/schema.ts";
import { inputOf } from "../../frontend/syntax/query.ts";
import type { FilesJob, Outcome } from "../threads/files.ts";
import { checkThreads, threadsFor } from "../threads/options.ts";
import { openFiles } from "./open.ts";

/** How far the current pass over the input has come. It starts from nothing if the input is read again. */
export interface Progress {
  readonly rows: number;
  /** Known for text formats, as the bytes are stored. A pipe has no total. */
  readonly bytes: number | undefined;
  readonly totalBytes: number | undefined;
}

export interface QueryFilesOptions extends CompileOptions, ReadFileOptions {
  readonly params?: Params | undefined;
  /** The most threads to read with. By default, as many as the input is large enough to pay for. */
  readonly threads?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Told what the caller should know about how the files were read. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface StreamFilesOptions extends Omit<QueryFilesOptions, "params"> {
  /** A function is for values that depend on the types which the query gives its parameters. */
  readonly params?: Params | ((kernel: Kernel) => Params) | undefined;
}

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
    const kernel = compileFor(sql, undefined, options);
    return yield* kernel.stream([], { params: paramsOf(kernel, options), signal: options.signal });
  }
  let source = await openFiles(path, options);
  let hasYielded = false;
  try {
    const threads = threadsFor(source.splitting, options.threads);
    const outcome = threads > 1 ? await attemptInParts(sql, path, source, options, threads) : "unsplit";
    if (outcome === "lost") source = await openFiles(path, options);
    else if (outcome !== "unsplit") return yield outcome;
    for (;;) {
      try {
        for await (const table of attempt(sql, source, options, heldRows)) {
          hasYielded = true;
          yield table;
        }
        return;
      } catch (error) {
        if (hasYielded) throw error instanceof TypesRevised ? error.refusal("rows have already been written") : error;
        await recover(source, error);
      }
    }
  } finally {
    source.close?.();
  }
}

async function attemptInParts(
  sql: string,
  path: string,
  source: FileSource,
  options: StreamFilesOptions,
  threads: number,
): Promise<Outcome> {
  const { queryInParts } = await import("../threads/files.ts");
  const compile = (): ReturnType<FilesJob["compile"]> => {
    const kernel = compileFor(sql, source, options);
    return { kernel, params: paramsOf(kernel, options) };
  };
  return queryInParts({ path, source, options, compile }, threads);
}

/** One pass with the source's present fields. */
async function* attempt(
  sql: string,
  source: FileSource,
  options: StreamFilesOptions,
  heldRows: number,
): AsyncGenerator<Table, void> {
  const { fields } = source;
  const kernel = compileFor(sql, source, options);
  const columns = kernel.inputColumns;
  const isPipe = source.readState !== undefined && source.readState.totalBytes === undefined;
  let width = fields.length;

  /** A column that appears late matters only to a query that would select it. */
  async function checkLateColumns(): Promise<void> {
    if (!source.lateColumn || source.fields.length === width) return;
    width = source.fields.length;
    const known = new Set(columns);
    const late = compileFor(sql, source, options).inputColumns.find((name) => !known.has(name));
    if (late === undefined) return;
    if (!isPipe) await source.finalizeTypes([]);
    throw source.lateColumn(late);
  }

  async function* inputs(): AsyncGenerator<Table> {
    let rows = 0;
    for await (const batch of scanNamed(source, columns).read()) {
      await checkLateColumns();
      rows += batch.length;
      const { bytes, totalBytes } = source.readState ?? {};
      options.onProgress?.({ rows, bytes, totalBytes });
      const present = fields.filter((_, position) => batch.columns[position]);
      yield tableOf(present, { length: batch.length, columns: batch.columns.filter(Boolean) });
    }
  }

  let held: Table[] | undefined = [];
  let rows = 0;
  for await (const table of kernel.stream(inputs(), { params: paramsOf(kernel, options), signal: options.signal })) {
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

function compileFor(sql: string, source: FileSource | undefined, options: StreamFilesOptions): Kernel {
  const { engine, ansi, nanIsNull, functions, maxMemoryBytes } = options;
  return compile(sql, {
    schema: source && formatSchema(source.fields),
    engine,
    ansi,
    nanIsNull,
    functions,
    maxMemoryBytes,
  });
}

const paramsOf = (kernel: Kernel, { params }: StreamFilesOptions): Params | undefined =>
  typeof params === "function" ? params(kernel) : params;
