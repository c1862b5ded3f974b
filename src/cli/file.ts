/** Opening the file that a subcommand names. */

import type { CsvOptions } from "../node/csv/options.ts";
import { openCsv } from "../node/csv/source.ts";
import type { FileSource } from "../node/source.ts";
import { parseSchema } from "../sql/schema.ts";
import { printError } from "./terminal.ts";

export interface FileFlags extends Omit<CsvOptions, "schema"> {
  readonly schema?: string;
}

export function openFile(path: string, { schema, ...flags }: FileFlags): Promise<FileSource> {
  return openCsv(path, { ...flags, schema: schema === undefined ? undefined : parseSchema(schema) });
}

export function printWarnings(source: FileSource, columns: readonly string[]): void {
  for (const warning of source.warnings(columns)) printError(`Warning: ${warning}`);
}
