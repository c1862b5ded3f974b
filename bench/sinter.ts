/** Loads built copies of the package through their `exports`, as a user gets them. */

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Main from "../dist/src/api/sinter.js";
import type * as XFrames from "../dist/src/api/xframes/index.js";
import type * as Node from "../dist/src/hosts/node/index.js";

/** The repository's root. The path is relative to `bench/dist`, where this file runs. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

interface Entries {
  ".": typeof Main;
  "./node": typeof Node;
  "./xframes": typeof XFrames;
}

function entryPath(name: keyof Entries, root: string): string {
  const { exports } = JSON.parse(readFileSync(resolve(root, "package.json"), "utf8"));
  return resolve(root, exports?.[name]?.default ?? "index.js");
}

export const isBuilt = (root: string): boolean =>
  existsSync(resolve(root, "package.json")) && existsSync(entryPath(".", root));

/** Imports an entry point of the package in the folder `root`. */
export const importEntry = <Name extends keyof Entries>(name: Name, root = ROOT): Promise<Entries[Name]> =>
  import(pathToFileURL(entryPath(name, root)).href);

/** The folder of each build to time, by its name as a contender. */
export const buildsOf = (baseline?: string): [name: string, root: string][] =>
  Object.entries({ compiled: ROOT, ...(baseline && { baseline }) });

export const { compile, defineAggregate, defineFunction, defineReducer, Table } = await importEntry(".");
export type Table = ReturnType<typeof Table.from>;
