/** `sinter/node`: tables and queries from files. */

import { checkOptions } from "../../api/kernel/options.ts";
import { contentsOf, type Table, tableOf } from "../../api/table.ts";
import { compact } from "../../columns/compact.ts";
import { concatBatches } from "../../columns/gather.ts";
import { invalidArgument, SinterError } from "../../core/errors.ts";
import { findNamed } from "../../core/names.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { load, withFields } from "../../formats/file/inference.ts";
import { READ_OPTIONS, type ReadFileOptions } from "../../formats/file/options.ts";
import { openFiles } from "./open.ts";
import { streamFiles } from "./query-files.ts";
import type { QueryFilesOptions } from "./query-options.ts";

export type { InputFormat, ReadFileOptions } from "../../formats/file/options.ts";
export { createPool, type Pool, type PoolOptions, type PoolRunOptions } from "../threads/pool.ts";
export { loadFunctions } from "./functions.ts";
export type { Progress, QueryFilesOptions } from "./query-options.ts";

export interface ReadTableOptions extends ReadFileOptions, Pick<QueryFilesOptions, "onWarning"> {
  /** The columns to read, in this order. By default, all. */
  readonly columns?: readonly string[] | undefined;
}

/** Reads a file, or the files that a pattern matches, into the form that queries read fastest. */
export async function readTable<Row = Record<string, unknown>>(
  path: string,
  options: ReadTableOptions = {},
): Promise<Table<Row>> {
  checkOptions(options, [...READ_OPTIONS, "columns", "onWarning"]);
  const { columns, onWarning = warn } = options;
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((name) => typeof name === "string"))) {
    throw invalidArgument("The option columns must be an array of names.");
  }
  const source = await openFiles(path, options);
  try {
    const { fields, batch } = await withFields(source, async (fields) => {
      const names = columns?.map((name) => resolve(name, fields, path)) ?? fields.map(({ name }) => name);
      const loaded = await load(source, names);
      const late = columns ? undefined : source.fields[fields.length];
      if (late && source.lateColumn) throw source.lateColumn(late.name);
      for (const warning of source.warnings(names)) onWarning(warning);
      return loaded;
    });
    return tableOf(fields, { ...batch, columns: batch.columns.map((column, i) => compact(column, fields[i].type)) });
  } finally {
    source.close?.();
  }
}

const QUERY_OPTIONS = [
  "engine",
  "ansi",
  "nanIsNull",
  "functions",
  "maxMemoryBytes",
  "params",
  "threads",
  "onProgress",
  "onWarning",
];

/** Streams the files that FROM names through the query. Only the result is held in memory. */
export async function queryFiles<Row = Record<string, unknown>>(
  sql: string,
  options: QueryFilesOptions = {},
): Promise<Table<Row>> {
  checkOptions(options, [...READ_OPTIONS, ...QUERY_OPTIONS]);
  if (typeof sql !== "string") throw invalidArgument("The query must be SQL text.");
  const parts = [];
  for await (const table of streamFiles(sql, { ...options, onWarning: options.onWarning ?? warn }, Infinity)) {
    parts.push(contentsOf(table));
  }
  const [{ fields }] = parts;
  const batches = parts.map(({ batch }) => batch);
  const types = fields.map(({ type }) => type);
  return tableOf(fields, concatBatches(batches, types));
}

const warn = (message: string): void => process.emitWarning(message, "SinterWarning");

function resolve(name: string, fields: readonly Field[], path: string): string {
  const field = findNamed(fields, name);
  if (field) return field.name;
  const names = fields.map(({ name }) => name);
  throw new SinterError("UNRESOLVED_COLUMN", `${path} has no column ${quoteName(name)}.`, {
    hint: suggest(name, names),
  });
}
