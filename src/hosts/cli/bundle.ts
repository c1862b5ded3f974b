/**
 * Loads the command as one script, with V8's cached bytecode. Node takes longer to find, parse and compile some
 * hundreds of modules than a small query takes to run. codegen/bundle-command.ts writes both files.
 */

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { Script } from "node:vm";

/** The script's exports: the entry point of each of the command's threads. */
export type Threads = Readonly<Record<"main" | "worker", () => Promise<unknown>>>;

export const SCRIPT = "command.js";

/** Bytecode is valid only for the Node build that made it. Any other build finds no cache and compiles the script. */
export const BYTECODE = `command-${process.version}-${process.platform}-${process.arch}.cache`;

export function loadBundle(folder: string): { script: Script; threads: Threads } {
  const filename = resolve(folder, SCRIPT);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: bytecodeIn(folder) });
  // A `vm.Script` cannot call `import()` itself, so it is given this function.
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  return { script, threads: script.runInThisContext()(createRequire(filename), importModule, filename) };
}

function bytecodeIn(folder: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, BYTECODE));
  } catch {
    return undefined;
  }
}
