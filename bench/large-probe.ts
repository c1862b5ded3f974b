/** Runs one job at one size, checks its answer, and prints its costs as JSON. */

import assert from "node:assert/strict";
import { KINDS } from "./large-jobs.ts";
import { compile } from "./sinter.ts";

export interface Costs {
  /** The time from SQL text to the first result. If the job scales by rows, the input here has one row. */
  readonly compileMs: number;
  readonly runMs: number;
  /** The peak increase in resident memory. */
  readonly bytes: number;
}

/** V8's optimisation time is proportional to code size, so a job warms up for this multiple of its compile time. */
const WARMUP_FACTOR = 1.5;

const [name, size] = process.argv.slice(2);
const { job, byRows } = KINDS[name];
const { sql, columns, total } = job(Number(size));
const entries = Object.entries(columns);
const typeOf = (values: unknown): string =>
  values instanceof Int32Array ? "int" : values instanceof Float64Array ? "double" : "string";
const schema = entries.map(([column, values]) => `${column} ${typeOf(values)}`).join();
const first = byRows ? Object.fromEntries(entries.map(([column, values]) => [column, values.slice(0, 1)])) : columns;

function timed<T>(action: () => T): [ms: number, result: T] {
  const start = performance.now();
  const result = action();
  return [performance.now() - start, result];
}

globalThis.gc?.();
const before = process.memoryUsage.rss();
const [compileMs, kernel] = timed(() => {
  const kernel = compile(sql, { schema, engine: "compiled" });
  kernel.run(first);
  return kernel;
});
let [runMs, table] = timed(() => kernel.run(columns));
const bytes = process.resourceUsage().maxRSS * 1024 - before;

for (const end = performance.now() + WARMUP_FACTOR * compileMs + 200; !byRows && performance.now() < end; ) {
  runMs = Math.min(runMs, timed(() => kernel.run(columns))[0]);
}

let sum = 0;
for (const position of table.schema.keys()) for (const value of table.column(position)) sum += Number(value);
assert.equal(sum, total, `The answer for ${size} ${name} is wrong.`);
console.log(JSON.stringify({ compileMs, runMs, bytes } satisfies Costs));
