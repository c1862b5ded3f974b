/** Measures bundle sizes, the speed of emitted modules, and the command's start-up time. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";
import type * as Emit from "../dist/codegen/emit/emit.js";
import { schemaOf, tableFor } from "./contenders/sinter.ts";
import { timeInterleaved } from "./measure.ts";
import { count, figure, geometricMean, printTable } from "./report.ts";
import { compile, ROOT, type Table } from "./sinter.ts";
import { pruneColumns, type Settings } from "./suite.ts";
import { h2o } from "./suites/h2o.ts";

const { emitBundle }: typeof Emit = await import(new URL("../../dist/codegen/emit/emit.js", import.meta.url).href);

const QUERIES = ["q1", "q2", "q3", "q4", "q5", "product", "filter"];

/** A module must stay fast however many large inputs it has run on. */
const MANY_INPUTS = 5;

export async function shipping({ rows }: Settings): Promise<void> {
  await sizes();
  await speed(rows);
  await startUp();
}

const kilobytes = (bytes: number): string => (bytes / 1000).toFixed(1);
const sizesOf = (code: string): string[] => [
  kilobytes(Buffer.byteLength(code)),
  kilobytes(gzipSync(code, { level: 9 }).length),
];

async function sizes(): Promise<void> {
  const module = await emitBundle("SELECT k, product(x) AS p FROM t GROUP BY k", { schema: "k string, x double" });
  const rows = [["the module for a grouped product", ...sizesOf(module.code), "no"]];
  const onlyRun = await transform(module.code.replace(/export\s*\{[^}]*?(\w+ as run)[^}]*\}/, "export{$1}"), {
    format: "esm",
    minify: true,
    treeShaking: true,
  });
  rows.push(["the same, of which only run is imported", ...sizesOf(onlyRun.code), "no"]);
  for (const names of ["*", "{ compile, query, Table }"]) {
    const { outputFiles, metafile } = await build({
      stdin: { contents: `export ${names} from "./dist/src/api/sinter.js";`, resolveDir: ROOT },
      bundle: true,
      minify: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
    const hasAcorn = inputs.some(([path, { bytesInOutput }]) => path.includes("/acorn/") && bytesInOutput > 0);
    rows.push([`export ${names} from "sinter"`, ...sizesOf(outputFiles[0].text), hasAcorn ? "yes" : "no"]);
  }
  printTable("shipping: sizes", ["bundle", "minified (kB)", "and gzipped (kB)", "holds acorn"], rows);

  const parts = new Map<string, number>();
  for (const [path, bytes] of module.inputs) {
    const folders = relative(ROOT, path).split(/[\\/]/).slice(2, -1);
    const part = path.endsWith("<stdin>") ? "the query's loops and data" : ["src", ...folders].join("/");
    parts.set(part, (parts.get(part) ?? 0) + bytes);
  }
  const largest = [...parts].sort(([, a], [, b]) => b - a).map(([part, bytes]) => [part, kilobytes(bytes)]);
  printTable("shipping: the parts of that module", ["part", "minified (kB)"], largest);
}

let loaded = 0;

/** Loads a new instance of the module, which has run on no input. */
const load = (code: string): Promise<{ run(input: Table): Table }> =>
  import(`data:text/javascript,${encodeURIComponent(`${code}// ${loaded++}`)}`);

async function speed(rows: number): Promise<void> {
  const [data, sample] = [await h2o.dataset(rows), await h2o.dataset(Math.min(rows, 100_000))];
  const results: { name: string; times: number[] }[] = [];
  for (const { name, sql } of h2o.queries.filter((query) => QUERIES.includes(query.name))) {
    const table = tableFor(pruneColumns(data, sql));
    const schema = schemaOf(table);
    const { code } = await emitBundle(sql, { schema });
    const kernels = [compile(sql, { schema, engine: "compiled" }), await load(code), await load(code)];
    for (let i = 0; i < MANY_INPUTS; i++) {
      const other = tableFor(pruneColumns(sample, sql));
      for (let again = 0; again < 2; again++) kernels[2].run(other);
    }
    const [expected, ...others] = kernels.map((kernel) => kernel.run(table).toRows());
    if (!others.every((answer) => isDeepStrictEqual(answer, expected))) throw new Error(`${name}: the answers differ.`);
    results.push({ name, times: await timeInterleaved(kernels.map((kernel) => () => kernel.run(table))) });
  }
  const ratios = (column: number): number[] => results.map(({ times }) => times[column] / times[0]);
  printTable(
    `shipping: emitted modules on ${count(data.rows)} rows of h2o`,
    ["query", "run-time kernel (ms)", "module (ms)", "ratio", "after many large inputs (ms)", "ratio"],
    [
      ...results.map(({ name, times: [own, fresh, reused] }) => [
        name,
        ...[own, fresh, fresh / own, reused, reused / own].map(figure),
      ]),
      ["geometric mean", "", "", figure(geometricMean(ratios(1))), "", figure(geometricMean(ratios(2)))],
    ],
  );
}

async function startUp(): Promise<void> {
  const command: string = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8")).bin.sinter;
  const sql = "SELECT fund, product(growth) FROM 'examples/returns.csv' GROUP BY fund";
  const node = (args: string[]) => () => execFileSync(process.execPath, args, { cwd: ROOT });
  const [empty, query] = await timeInterleaved([node(["-e", ""]), node([command, "query", sql])]);
  printTable(
    "shipping: start-up",
    ["process", "ms"],
    [
      ["an empty Node process", figure(empty)],
      ["sinter query on a small file", figure(query)],
      ["difference", figure(query - empty)],
    ],
  );
}
