/** Measures the costs outside the main loop: compilation, small inputs, conversion and allocation. */

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { schemaOf, tableFor } from "./contenders/sinter.ts";
import { measure } from "./measure.ts";
import { count, figure, printTable } from "./report.ts";
import { compile, Table } from "./sinter.ts";
import { plainColumns, type Settings, type Suite } from "./suite.ts";
import { h2oData } from "./suites/h2o-data.ts";

/** These measures need a standard suite whose data can be made at any size. */
const resizable = (suites: readonly Suite[]): Suite[] =>
  suites.filter(({ group, fixedSize }) => group === "standard" && !fixedSize);

export async function latency({ suites }: Settings): Promise<void> {
  for (const suite of resizable(suites)) await latencyOf(suite);
}

async function latencyOf(suite: Suite): Promise<void> {
  const [tiny, small] = [tableFor(await suite.dataset(10)), tableFor(await suite.dataset(1000))];
  const options = { schema: schemaOf(small), engine: "compiled" } as const;
  const rows: string[][] = [];
  for (const { name, sql } of suite.queries) {
    const kernel = compile(sql, options);
    const compiling = await measure(() => compile(sql, options).run(tiny), 1.5);
    const running = await measure(() => kernel.run(small), 1);
    rows.push([name, figure(compiling), figure(running * 1000)]);
  }
  const header = ["query", "compile, load and run on 10 rows (ms)", "run on 1,000 rows (µs)"];
  printTable(`${suite.name}: latency, once warm`, header, rows);
}

export async function conversion(settings: Settings): Promise<void> {
  const data = h2oData(settings.rows);
  const rows: string[][] = [];
  for (const [name, values] of Object.entries(plainColumns(data))) {
    const ms = await measure(() => Table.from({ [name]: values }), 0.1);
    rows.push([`${name} (${Array.isArray(values) ? "strings" : values.constructor.name})`, figure(ms)]);
  }
  printTable(`h2o: Table.from on ${count(data.rows)} rows`, ["column", "ms"], rows);
}

export function memory({ suites, rows }: Settings): void {
  for (const suite of resizable(suites)) memoryOf(suite, rows);
}

/** Each size runs in a process of its own, with the same number of groups. */
function memoryOf(suite: Suite, rows: number): void {
  const sizes = [Math.ceil(rows / 10), rows];
  const groups = Math.ceil(rows / 100);
  const probe = fileURLToPath(new URL("./memory-probe.js", import.meta.url));
  const names = suite.queries.map(({ name }) => name);
  const columns = sizes.map((size): number[] => {
    const args = ["--expose-gc", "--min-semi-space-size=64", probe, suite.name, `${size}`, `${groups}`, ...names];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  });
  printTable(
    `${suite.name}: megabytes that one run adds to the heap and buffers, garbage included`,
    ["query", ...sizes.map((size) => `${count(size)} rows`)],
    names.map((name, q) => [name, ...columns.map((bytes) => (bytes[q] / 1e6).toFixed(2))]),
  );
}
