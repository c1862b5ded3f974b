import { type CompileOptions, compileWith, type QuerySource } from "../../src/api/kernel/api.ts";
import { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { checkOptions } from "../../src/api/kernel/options.ts";
import { invalidArgument } from "../../src/core/errors.ts";
import { loadFunctions } from "../../src/hosts/node/functions.ts";
import { INTERPRETER } from "../../src/interpret/index.ts";
import { declarationsOf } from "./declarations.ts";
import { Linker } from "./linker.ts";
import { type Bundle, bundle, moduleSource } from "./module.ts";
import { closureOrigins, runtimeOrigins } from "./origins.ts";
import { type BoundQuery, kernelData } from "./query.ts";

export interface EmitOptions extends Pick<CompileOptions, "schema" | "ansi" | "nanIsNull" | "maxMemoryBytes"> {
  /** The path of a module that exports the caller's own functions. Those that the query calls are bundled in. */
  readonly functions?: string | undefined;
  /** Lets the module read Arrow tables and record batches, which makes it larger. */
  readonly arrow?: boolean | undefined;
}

export interface EmittedModule {
  /** An ES module that imports nothing and generates no code. */
  readonly code: string;
  /** Its `.d.ts`. */
  readonly declarations: string;
}

/** Compiles a query ahead of time. The same query, options and release always give the same text. */
export async function emit(source: QuerySource<unknown>, options?: EmitOptions): Promise<EmittedModule> {
  const { code, declarations } = await emitBundle(source, options);
  return { code, declarations };
}

export async function emitBundle(
  source: QuerySource<unknown>,
  options: EmitOptions = {},
): Promise<EmittedModule & Bundle> {
  checkOptions(options, ["schema", "ansi", "nanIsNull", "functions", "arrow", "maxMemoryBytes"]);
  const { functions: path, arrow = false, ...rest } = options;
  if (typeof arrow !== "boolean") throw invalidArgument("The option arrow must be true or false.");
  if (path !== undefined && typeof path !== "string") {
    const hint = "A closure cannot be written out, so export the definitions from a file that can be bundled.";
    throw invalidArgument("For emit, functions is the path of a module.", hint);
  }
  const query = bindQuery(source, { ...rest, functions: path === undefined ? [] : await loadFunctions(path) });
  const closures = path === undefined ? [] : await closureOrigins(path);
  const linker = new Linker(new Map([...closures, ...(await runtimeOrigins())]));
  const data = linker.print(kernelData(query, arrow));
  return { ...(await bundle(moduleSource(linker, data))), declarations: declarationsOf(query.prepared, arrow) };
}

/** Checks the query just as `compile` does. The engine is never run. */
export function bindQuery(source: QuerySource<unknown>, options: CompileOptions): BoundQuery {
  return QueryKernel.unbound(compileWith(() => INTERPRETER, source, options) as QueryKernel<unknown>);
}
