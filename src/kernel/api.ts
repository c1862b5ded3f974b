/** `compile` and `query`, for a given way of choosing the engine. */

import type { Definition } from "../custom/definitions.ts";
import { recordsOf } from "../custom/records.ts";
import { type Input, inferSchema } from "../data/input.ts";
import type { Table } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import type { Engine } from "../plan/engine.ts";
import { inputOf, type Query, syntaxIn } from "../plan/query.ts";
import { parseQuery } from "../sql/parse.ts";
import { parseSchema, type SchemaInput } from "../sql/schema.ts";
import { suggest } from "../suggest.ts";
import { type Kernel, QueryKernel, type RunOptions } from "./kernel.ts";

export type EngineChoice = "auto" | "compiled" | "interpreted";

export interface CompileOptions {
  /** The input's columns. A query from the builder has its own. */
  readonly schema?: SchemaInput | undefined;
  /** `"auto"`, the default, compiles unless the host forbids it. */
  readonly engine?: EngineChoice | undefined;
  /** Spark's ANSI mode: overflow, division by zero and bad casts are errors. */
  readonly ansi?: boolean | undefined;
  /** Reads NaN in the input as null. */
  readonly nanIsNull?: boolean | undefined;
  /** The caller's own functions and aggregates. */
  readonly functions?: readonly Definition[] | undefined;
}

export interface QueryOptions extends CompileOptions, RunOptions {}

/** SQL text, or a query from the builder. */
export type QuerySource<Row> = string | { readonly plan: Query; readonly row: Row };

const ENGINES: readonly string[] = ["auto", "compiled", "interpreted"];
const OPTIONS: readonly string[] = ["schema", "engine", "ansi", "nanIsNull", "functions", "params"];

export function compileWith<Row>(
  choose: (choice: EngineChoice) => Engine,
  source: QuerySource<Row>,
  options: CompileOptions = {},
  input?: Input,
): Kernel<Row> {
  checkOptions(options);
  const { schema, engine = "auto", ansi = false, nanIsNull = false, functions: own = [] } = options;
  const query = planOf(source);
  const read = inputOf(query);
  const infers = read && !read.schema && input !== undefined;
  const fields = schema !== undefined ? parseSchema(schema) : infers ? inferSchema(input, { nanIsNull }) : undefined;
  const handed =
    typeof source === "string"
      ? []
      : [...syntaxIn(query)].flatMap((node) => (node.kind === "call" && node.definition) || []);
  const functions = recordsOf(Array.isArray(own) ? [...own, ...(handed as Definition[])] : own);
  return new QueryKernel({ query, input: fields, functions, engine: choose(engine), ansi, nanIsNull });
}

export function queryWith<Row>(
  choose: (choice: EngineChoice) => Engine,
  source: QuerySource<Row>,
  input?: Input,
  options?: QueryOptions,
): Table<Row> {
  return compileWith(choose, source, options, input).run(input, options);
}

function planOf(source: QuerySource<unknown>): Query {
  if (typeof source === "string") return parseQuery(source);
  if (typeof source === "object" && source !== null && "plan" in source) return source.plan;
  throw new SinterError("INVALID_ARGUMENT", "The query must be SQL text or come from the builder.", {
    hint: "After groupBy, call agg.",
  });
}

function checkOptions(options: CompileOptions): void {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    throw new SinterError("INVALID_ARGUMENT", `There is no option named ${unknown}.`, {
      hint: suggest(unknown, OPTIONS),
    });
  }
  const { engine = "auto" } = options;
  if (!ENGINES.includes(engine)) {
    throw new SinterError("INVALID_ARGUMENT", `There is no engine named ${engine}.`, {
      hint: suggest(String(engine), ENGINES),
    });
  }
  for (const flag of ["ansi", "nanIsNull"] as const) {
    if (typeof (options[flag] ?? false) !== "boolean")
      throw new SinterError("INVALID_ARGUMENT", `The option ${flag} must be true or false.`);
  }
}
