/** Bundles the compiled command into dist/bin, in the form that src/hosts/cli/bundle.ts loads. */

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { parse, type Token, tokTypes } from "acorn";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { SCRIPT, type Threads } from "../src/hosts/cli/bundle.ts";

const OUTPUT = resolve("dist/bin");

/** The query whose run fills the bytecode cache. Functions that it does not reach are compiled on first call. */
const TYPICAL_QUERY = `SELECT fund, year, count(*), sum(growth), round(avg(growth), 2), max(date)
  FROM 'examples/returns.csv' WHERE growth > 0 AND fund <> '' GROUP BY fund, year ORDER BY year DESC LIMIT 10`;

/** Rewrites `import.meta.url` to each module's original location. The command's modules get the bundle's instead. */
const keepLocations: Plugin = {
  name: "keep-locations",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const own = relative(OUTPUT, path).replaceAll(sep, "/");
      const location = own.startsWith("../src/hosts/cli/") ? SCRIPT : own;
      const url = `new URL(${JSON.stringify(location)}, require("node:url").pathToFileURL(scriptPath)).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url) };
    });
  },
};

/** `entry` is a module in the command's folder. What the source imports lazily is still evaluated lazily. */
async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: "dist/src/hosts/cli" },
    bundle: true,
    format: "cjs",
    platform: "node",
    packages: "external",
    logOverride: { "empty-import-meta": "error" },
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** Makes each `import(...)` a call of `importModule`. */
function withoutImports(source: string): string {
  const tokens: Token[] = [];
  parse(source, { ecmaVersion: "latest", onToken: tokens });
  return tokens
    .filter(({ type }, i) => type === tokTypes._import && tokens[i + 1].type === tokTypes.parenL)
    .reduceRight((text, { start, end }) => `${text.slice(0, start)}importModule${text.slice(end)}`, source);
}

const starter = (thread: keyof Threads): Promise<string> =>
  bundle(`#!/usr/bin/env node\nimport { loadBundle } from "./bundle.js"; loadBundle(__dirname).threads.${thread}();`);

const body = await bundle(`export const main = () => import("./main.js"), worker = () => import("./worker.js");`, {
  minifyWhitespace: true,
  plugins: [keepLocations],
});
const script = `(function (require, importModule, scriptPath) {
"use strict";
const module = {};
${withoutImports(body)}
return module.exports;
});
`;
const [main, worker] = await Promise.all([starter("main"), starter("worker")]);

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT);
// CommonJS, because starting the loader of ES modules takes time too.
writeFileSync(join(OUTPUT, "package.json"), `${JSON.stringify({ type: "commonjs" })}\n`);
writeFileSync(join(OUTPUT, SCRIPT), script);
writeFileSync(join(OUTPUT, "sinter.js"), main, { mode: 0o755 });
writeFileSync(join(OUTPUT, "worker.js"), worker);
execFileSync(process.execPath, ["dist/codegen/warm-command.js", OUTPUT, "query", TYPICAL_QUERY]);
