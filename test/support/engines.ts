import { describe } from "vitest";
import { compile, query, SinterError } from "../../src/api/sinter.ts";

export const ENGINES = ["compiled", "interpreted"] as const;

function toolsFor(engine) {
  const tools = {
    engine,
    compile: (source, options = {}) => compile(source, { ...options, engine }),
    query: (source, input?, options = {}) => query(source, input, { ...options, engine }),
    rows: (source, input?, options = {}) => tools.query(source, input, options).toRows(),
    /** The first column of the first row. */
    value: (source, input?, options = {}) => tools.query(source, input, options).column(0).get(0),
  };
  return tools;
}

/** Declares the same tests once for each engine. */
export function onBothEngines(title: string, body: (tools: ReturnType<typeof toolsFor>) => void) {
  for (const engine of ENGINES) describe(`${title} (${engine})`, () => body(toolsFor(engine)));
}

/** The `SinterError` that the action must throw. */
export function failureOf(action: () => unknown): SinterError {
  try {
    action();
  } catch (error) {
    if (error instanceof SinterError) return error;
    throw error;
  }
  throw new Error("Expected a SinterError, but nothing was thrown.");
}
