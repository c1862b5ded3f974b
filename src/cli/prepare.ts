/** The steps that `query`, `explain` and `bench` share. */

import { compile, type Kernel } from "../index.ts";
import { loadFunctions } from "../node/functions.ts";
import { withFields } from "../node/scan.ts";
import type { FileSource } from "../node/source.ts";
import { inputOf } from "../plan/query.ts";
import { parseQuery } from "../sql/parse.ts";
import { formatSchema } from "../sql/schema.ts";
import { type FileFlags, openFile, printWarnings } from "./file.ts";

export type Engine = "auto" | "compiled" | "interpreted";

export interface QueryFlags extends FileFlags {
  readonly engine?: Engine;
  readonly ansi?: boolean;
  readonly functions?: string;
  readonly param?: readonly string[];
}

export interface Prepared {
  /** Missing when the query has no FROM. */
  readonly source: FileSource | undefined;
  readonly kernel: Kernel;
  readonly recompile: (engine: Engine) => Kernel;
}

/** Compiles the query for its file and calls `action`, again if the file's types turn out to be others. */
export async function withKernel<T>(
  sql: string,
  flags: QueryFlags,
  action: (prepared: Prepared) => Promise<T>,
): Promise<T> {
  const path = inputOf(parseQuery(sql))?.name;
  const functions = flags.functions === undefined ? [] : await loadFunctions(flags.functions);
  const source = path === undefined ? undefined : await openFile(path, flags);

  async function attempt(): Promise<T> {
    const schema = source && formatSchema(source.fields);
    const recompile = (engine: Engine): Kernel => compile(sql, { schema, engine, ansi: flags.ansi, functions });
    const kernel = recompile(flags.engine ?? "auto");
    const result = await action({ source, kernel, recompile });
    if (source) printWarnings(source, kernel.inputColumns);
    return result;
  }
  return source ? withFields(source, attempt) : attempt();
}
