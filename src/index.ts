import { COMPILER } from "./compiler/index.ts";
import { codeGenerationRefusal } from "./compiler/load.ts";
import type { Input } from "./data/input.ts";
import type { Table } from "./data/table.ts";
import { SinterError } from "./errors.ts";
import { INTERPRETER } from "./interpreter/index.ts";
import {
  type CompileOptions,
  compileWith,
  type EngineChoice,
  type QueryOptions,
  type QuerySource,
  queryWith,
} from "./kernel/api.ts";
import type { Kernel } from "./kernel/kernel.ts";
import type { Engine } from "./plan/engine.ts";

export * from "./public.ts";

/** Checks a query against a schema, and gives a kernel that runs it. */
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

function chooseEngine(choice: EngineChoice): Engine {
  if (choice === "interpreted") return INTERPRETER;
  const refusal = codeGenerationRefusal();
  if (refusal === undefined) return COMPILER;
  const reason = `this host forbids generating code (${refusal})`;
  if (choice === "auto") return { ...INTERPRETER, fallbackReason: reason };
  throw new SinterError("CODE_GENERATION_FORBIDDEN", `The query cannot be compiled: ${reason}.`, {
    hint: 'Use engine: "auto" to fall back on the interpreter.',
  });
}
