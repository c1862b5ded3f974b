/** `sinter/interpreter`: the library without its compiler, for hosts that report any attempt to generate code. */

import type { Engine } from "../exec/engine.ts";
import type { Input } from "../formats/input.ts";
import {
  type CompileOptions,
  compileWith,
  type EngineChoice,
  type QueryOptions,
  type QuerySource,
  queryWith,
} from "./kernel/api.ts";
import { withoutCompiler } from "./kernel/fallback.ts";
import type { Kernel } from "./kernel/kernel.ts";
import type { Table } from "./table.ts";

export * from "./public.ts";

/** Checks a query against a schema, and returns a kernel that runs it. */
export function compile<Row = Record<string, unknown>>(
  source: QuerySource<Row>,
  options?: CompileOptions,
): Kernel<Row> {
  return compileWith(chooseEngine, source, options);
}

/** Runs a query once. Without the `schema` option, the types are inferred from the input. */
export function query<Row = Record<string, unknown>>(
  source: QuerySource<Row>,
  input?: Input,
  options?: QueryOptions,
): Table<Row> {
  return queryWith(chooseEngine, source, input, options);
}

const chooseEngine = (choice: EngineChoice): Engine => withoutCompiler("sinter/interpreter holds no compiler", choice);
