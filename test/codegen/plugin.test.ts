import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { sinterPlugin } from "../../codegen/index.ts";
import { scratchFiles } from "../support/scratch.ts";
import { load } from "./modules.ts";

const file = scratchFiles();

function bundled(sql, options) {
  const path = file(sql, "query.sql");
  const entryPoints = [file('export * from "./query.sql";', "main.js")];
  const plugins = [sinterPlugin(options)];
  return {
    path,
    result: build({ entryPoints, plugins, bundle: true, format: "esm", write: false, logLevel: "silent" }),
  };
}

test.each([
  "-- schema: k string, x double\n",
  "\uFEFF-- Totals.\r\n-- Schema: k string,\r\n--   x double\r\n-- More words.\r\n",
  "/* schema:\n  k string,\n  x double\n*/",
])("a file that starts with %j is a module", async (header) => {
  const { path, result } = bundled(`${header}SELECT k, sum(x) AS s FROM t GROUP BY k;\n`, { declarations: true });
  const { run } = load((await result).outputFiles[0].text);
  expect(run({ k: ["a", "a"], x: [1, 2] }).toRows()).toEqual([{ k: "a", s: 3 }]);
  expect(readFileSync(`${path}.d.ts`, "utf8")).toContain('"s": number | null');
});

test.each([
  ["-- schema: x double\nSELECT\n  'é', sun(x)\nFROM t", { line: 3, column: 8, lineText: "  'é', sun(x)" }],
  ["-- Totals.\n-- schema: k string,\n--   x dubble\nSELECT x FROM t", { line: 3, column: 7, length: 6 }],
])("an error in %j has its place in the file", async (sql, location) => {
  await expect(bundled(sql).result).rejects.toMatchObject({ errors: [{ location }] });
});

test("a file with no schema is told how to declare one", async () => {
  const { errors } = await bundled("SELECT x FROM t").result.catch((failure) => failure);
  expect(errors[0].notes.map(({ text }) => text).join()).toContain("-- schema:");
});
