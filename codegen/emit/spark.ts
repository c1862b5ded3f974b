/** Writes a job for Spark: one file of JavaScript, and the Python module that runs it. */

import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { moduleAt } from "../../src/hosts/node/functions.ts";
import type { Modules, Settings } from "../../src/hosts/spark/program.ts";
import { writeFiles } from "./files.ts";
import { BUILD_OPTIONS, buildFailure } from "./module.ts";
import { BASE, template } from "./paths.ts";
import { skeleton, stringLiteral } from "./skeleton.ts";

export type ModulePaths = Readonly<Record<keyof Modules, string | undefined>>;

/** A dependency that is CommonJS may require Node's built-in modules. */
const BANNER = `// Written by \`sinter spark\`.
import { createRequire as sinterCreateRequire } from "node:module";
const require = sinterCreateRequire(import.meta.url);`;

/** Resolves `sinter` in the user's modules to this package, even if another copy is installed beside them. */
const resolveSinter: Plugin = {
  name: "resolve-sinter",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^sinter(\/|$)/ }, ({ path, kind, resolveDir }) =>
      resolveDir === BASE ? undefined : resolve(path, { kind, resolveDir: BASE }),
    );
  },
};

/** `extras` names further Python templates to write beside the job. */
export async function writeJob(
  folder: string,
  settings: Settings,
  modules: ModulePaths,
  extras: readonly string[] = [],
): Promise<void> {
  const files = ["sinter_job.py", ...extras].map((name) => [join(folder, name), python(name)] as const);
  writeFiles({ [join(folder, "sinter_kernel.mjs")]: await kernelOf(settings, modules), ...Object.fromEntries(files) });
}

/**
 * The text of a Python template, with the sibling modules that it imports inlined. The job is then one file, which
 * spark-submit can ship and any program can import. The inlined modules must not define the same name twice.
 */
function python(name: string, included = new Set<string>()): string {
  return template(`spark/${name}`).replace(/^from (sinter_\w+) import .*\n/gm, (line, module) => {
    if (module === "sinter_job") return line;
    if (included.has(module)) return "";
    const text = python(`${module}.py`, included.add(module));
    return `\n${text.replace("from __future__ import annotations\n\n", "")}\n`;
  });
}

async function kernelOf(settings: Settings, modules: ModulePaths): Promise<string> {
  const file = skeleton("spark/kernel.js");
  const loaders = Object.entries(modules).flatMap(([name, path]) =>
    path === undefined ? [] : `${name}: () => import(${stringLiteral(moduleAt(path))})`,
  );
  // The settings are parsed from JSON, because in an object literal the key `__proto__` would set the prototype.
  file
    .getVariableDeclarationOrThrow("settings")
    .setInitializer(`JSON.parse(${stringLiteral(JSON.stringify(settings))})`);
  file.getVariableDeclarationOrThrow("modules").setInitializer(`{ ${loaders.join(", ")} }`);
  const hint = "Executors get one file, so all that it imports must be JavaScript that is installed here.";
  const { outputFiles } = await build({
    ...BUILD_OPTIONS,
    stdin: { contents: file.getFullText(), resolveDir: join(BASE, "emit") },
    plugins: [resolveSinter],
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    banner: { js: BANNER },
  }).catch(buildFailure(hint, (file) => file));
  return outputFiles[0].text;
}
