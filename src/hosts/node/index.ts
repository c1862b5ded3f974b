/** `sinter/node`: what `sinter/files` has, with paths, folders and threads. */

import type { FileInput, ReadTableOptions } from "../../api/files/options.ts";
import { checkQuery, collect } from "../../api/files/query.ts";
import { readTableWith } from "../../api/files/read-table.ts";
import type { Table } from "../../api/table.ts";
import { openTarget } from "./open.ts";
import { streamFiles } from "./query-files.ts";
import type { QueryFilesOptions } from "./query-options.ts";

export type { FileInput, Progress, ReadTableOptions } from "../../api/files/options.ts";
export type { InputFormat, ReadFileOptions } from "../../formats/file/options.ts";
export { createPool, type Pool, type PoolOptions, type PoolRunOptions } from "../threads/pool.ts";
export { loadFunctions } from "./functions.ts";
export type { QueryFilesOptions } from "./query-options.ts";

const warn = (message: string): void => process.emitWarning(message, "SinterWarning");

/** Reads a file, or the files that a pattern matches, into the form that queries read fastest. */
export function readTable<Row = Record<string, unknown>>(
  input: string | FileInput,
  options: ReadTableOptions = {},
): Promise<Table<Row>> {
  return readTableWith(() => openTarget({ input }, options), options, warn);
}

/** Streams the files that FROM names through the query. Only the result is held in memory. */
export async function queryFiles<Row = Record<string, unknown>>(
  sql: string,
  options: QueryFilesOptions = {},
): Promise<Table<Row>> {
  checkQuery(sql, options, ["threads"]);
  return collect(streamFiles(sql, { ...options, onWarning: options.onWarning ?? warn }, Infinity));
}
