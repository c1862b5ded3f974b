/** Loads a caller's functions from a module. */

import { existsSync } from "node:fs";
import { createRequire, register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDefinition } from "../custom/checks.ts";
import type { Definition } from "../custom/definitions.ts";
import { SinterError } from "../errors.ts";

/** Where another thread finds a definition: among those that `loadFunctions` gives for this file. */
export interface Origin {
  readonly file: string;
  readonly position: number;
}

const origins = new WeakMap<Definition, Origin>();

export const originOf = (definition: Definition): Origin | undefined => origins.get(definition);

/** The definitions among a module's exports, alone or in arrays. */
export async function loadFunctions(path: string): Promise<Definition[]> {
  const file = resolve(path);
  if (!existsSync(file)) {
    throw new SinterError("PATH_NOT_FOUND", `There is no module at ${path}.`, {
      hint: "Give the path of a .mjs file.",
    });
  }
  lendSinterTo(file);
  let exported: Record<string, unknown>;
  try {
    exported = await import(pathToFileURL(file).href);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SinterError("INVALID_DEFINITION", `The module ${path} did not load: ${reason}`, { cause });
  }
  const definitions = Object.values(exported).flat().filter(isDefinition);
  for (const [position, definition] of definitions.entries()) origins.set(definition, { file, position });
  if (definitions.length > 0) return definitions;
  throw new SinterError("INVALID_DEFINITION", `The module ${path} exports no functions.`, {
    hint: "Export what defineAggregate, defineReducer or defineFunction gives.",
  });
}

let lent = false;

/** Lets a module import "sinter" even where none is installed beside it. */
function lendSinterTo(file: string): void {
  if (lent) return;
  try {
    createRequire(file).resolve("sinter");
  } catch {
    register("./resolve-hook.js", import.meta.url);
    lent = true;
  }
}
