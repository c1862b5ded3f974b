/** Loads a caller's functions from a module. */

import { existsSync } from "node:fs";
import { createRequire, register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { SinterError } from "../../core/errors.ts";
import type { Definition } from "../../library/custom/definitions.ts";
import { definitionsIn, importing } from "./exports.ts";

/** Lets another thread load a definition: it is at `position` in what `loadFunctions` returns for `file`. */
export interface Origin {
  readonly file: string;
  readonly position: number;
}

const origins = new WeakMap<Definition, Origin>();

export const originOf = (definition: Definition): Origin | undefined => origins.get(definition);

/** The definitions among a module's exports, alone or in arrays. */
export async function loadFunctions(path: string): Promise<Definition[]> {
  const file = moduleAt(path);
  makeSinterResolvable(file);
  const definitions = definitionsIn(await importing(() => import(pathToFileURL(file).href), path), path);
  for (const [position, definition] of definitions.entries()) origins.set(definition, { file, position });
  return definitions;
}

/** The module's absolute path. */
export function moduleAt(path: string): string {
  const file = resolve(path);
  if (existsSync(file)) return file;
  throw new SinterError("PATH_NOT_FOUND", `There is no module at ${path}.`, { hint: "Give the path of a .mjs file." });
}

let isHookRegistered = false;

/** Lets a module import "sinter" even where none is installed beside it. */
function makeSinterResolvable(file: string): void {
  if (isHookRegistered) return;
  try {
    createRequire(file).resolve("sinter");
  } catch {
    register("./resolve-hook.js", import.meta.url);
    isHookRegistered = true;
  }
}
