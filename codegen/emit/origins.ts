/** Where a module can import each function that its loops refer to. They are found by identity, never by their source. */

import { readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { ENDING, SOURCE } from "./paths.ts";

/** An export, and the properties that lead from it to the function. */
export interface Origin {
  readonly module: string;
  readonly name: string;
  readonly path: readonly string[];
}

export type Origins = ReadonlyMap<unknown, Origin>;

const FOLDERS = ["core", "columns", "exec", "api/standalone"];
const MODULES = ["library/custom/results", "formats/input", "api/kernel/parameters"];

let runtime: Promise<Origins> | undefined;

export function runtimeOrigins(): Promise<Origins> {
  runtime ??= findRuntime();
  return runtime;
}

async function findRuntime(): Promise<Origins> {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(SOURCE, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(ENDING))
      .map((file) => `${folder}/${file.slice(0, -ENDING.length).replaceAll(sep, "/")}`),
  );
  const origins = new Map<unknown, Origin>();
  for (const module of [...MODULES, ...inFolders.sort()]) {
    const exported: object = await import(pathToFileURL(join(SOURCE, module + ENDING)).href);
    for (const [name, value] of Object.entries(exported).sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (typeof value === "function" && !origins.has(value))
        origins.set(value, { module: `../src/${module}.js`, name, path: [] });
    }
  }
  return origins;
}

/** The closures in a caller's module of definitions. */
export async function closureOrigins(file: string): Promise<Origins> {
  const module = resolve(file);
  const origins = new Map<unknown, Origin>();
  const seen = new Set<unknown>();
  const visit = (value: unknown, name: string, path: readonly string[]): void => {
    if (seen.has(value)) return;
    seen.add(value);
    if (typeof value === "function") origins.set(value, { module, name, path });
    else if (Array.isArray(value) || (typeof value === "object" && value !== null && "kind" in value))
      for (const [key, inner] of Object.entries(value)) visit(inner, name, [...path, key]);
  };
  for (const [name, value] of Object.entries(await import(pathToFileURL(module).href))) visit(value, name, []);
  return origins;
}
