/** Measures whether costs grow linearly with the size of a job, and whether discarded kernels leak memory. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { KINDS } from "./large-jobs.ts";
import type { Costs } from "./large-probe.ts";
import { count, figure, printTable, progress } from "./report.ts";
import { compile } from "./sinter.ts";

/** Runs each kind of job at its base size and at ten times that size, each in a separate process. */
export async function large(): Promise<void> {
  const probe = fileURLToPath(new URL("./large-probe.js", import.meta.url));
  const costsOf = (name: string, size: number): Costs =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", probe, name, `${size}`], { encoding: "utf8" }));
  const rows = Object.entries(KINDS).map(([name, { size }]) => {
    progress(name);
    const [usual, tenfold] = [costsOf(name, size), costsOf(name, 10 * size)];
    const both = (cost: keyof Costs, unit = 1): string[] => [
      figure(usual[cost] / unit),
      figure(tenfold[cost] / usual[cost]),
    ];
    return [`${count(size)} ${name}`, ...both("compileMs"), ...both("runMs"), ...both("bytes", 1e6)];
  });
  printTable(
    "Large jobs: each cost at the usual size, and its ratio at ten times that size",
    ["job", "compile ms", "ratio", "run ms", "ratio", "peak MB", "ratio"],
    rows,
  );
}

const KERNELS = 100_000;
const SAMPLES = 5;

/** Samples the heap after garbage collection while many distinct kernels are compiled, run and discarded. */
export async function leak(): Promise<void> {
  const input = { k: ["a", "b", "a"], x: Int32Array.of(1, 2, 3) };
  const rows: string[][] = [];
  for (let n = 1; n <= KERNELS; n++) {
    const sql = n % 8 ? `SELECT x + ${n} FROM t` : `SELECT min(x + ${n}) AS m FROM t GROUP BY k ORDER BY m`;
    const table = compile(sql, { schema: "k string, x int", engine: "compiled" }).run(input);
    assert.equal(table.column(0).get(0), n + 1);
    if (n % (KERNELS / SAMPLES) > 0) continue;
    // V8 keeps the source of a function for several collections, in case it is loaded again.
    for (let collection = 0; collection < 10; collection++) globalThis.gc?.();
    const { heapUsed, rss } = process.memoryUsage();
    rows.push([count(n), figure(heapUsed / 1e6), figure(rss / 1e6)]);
  }
  printTable("Memory after compiling and running different kernels", ["kernels", "heap MB", "resident MB"], rows);
}
