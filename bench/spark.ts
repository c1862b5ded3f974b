/** A custom aggregate on Spark, against the same one through `applyInPandas`, and against Spark's own functions. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CACHE } from "./cache.ts";
import { figure, printTable } from "./report.ts";
import { ROOT } from "./sinter.ts";
import type { Settings } from "./suite.ts";

/** The aggregate from `examples/functions.mjs`, written as a reducer with closures. */
const REDUCER = `import { defineReducer } from "sinter";
export default defineReducer({
  name: "geomean", args: ["double"], returns: "double",
  initial: () => ({ logs: 0, n: 0 }),
  update: (state, x) => { state.logs += Math.log(x); state.n++; return state; },
  merge: (a, b) => ({ logs: a.logs + b.logs, n: a.n + b.n }),
  result: ({ logs, n }) => Math.exp(logs / n),
});`;

interface Figures {
  readonly timings: { groups: number; seconds: number[]; bytes: number[]; bytesForQuarter: number }[];
  readonly peaks: { rows: number; groups: number; peak: number }[];
}

const run = (program: string, args: string[], env = process.env): unknown =>
  execFileSync(program, args, { cwd: ROOT, env, stdio: "pipe", maxBuffer: 2 ** 28 });

function installedPython(): string {
  const python = join(CACHE, "spark/bin/python");
  run("python3", ["-m", "venv", join(CACHE, "spark")]);
  run(python, ["-m", "pip", "install", "--quiet", "-r", "test/hosts/spark/requirements.txt", "pandas"]);
  return python;
}

/** This measure takes twice as many rows as the other measures. */
export async function spark({ rows: usualRows }: Settings): Promise<void> {
  const python = process.env.PYSPARK_PYTHON ?? installedPython();
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  try {
    const reducer = join(folder, "reducer.mjs");
    writeFileSync(reducer, REDUCER);
    for (const [name, functions] of Object.entries({ declared: "examples/functions.mjs", reducer })) {
      const job = ["SELECT k, geomean(x) AS mean FROM 'x' GROUP BY k", "--functions", functions];
      run(process.execPath, ["dist/bin/sinter.js", "spark", ...job, "--bundle", join(folder, name)]);
    }
    const local = { PYSPARK_PYTHON: python, SPARK_LOCAL_IP: "127.0.0.1", SPARK_SCALA_VERSION: "2.13" };
    run(python, ["bench/spark.py", folder, `${2 * usualRows}`], { ...process.env, ...local });
    print(JSON.parse(readFileSync(join(folder, "figures.json"), "utf8")), 2 * usualRows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function print({ timings, peaks }: Figures, rows: number): void {
  const names = ["declared", "reducer", "applyInPandas", "built in"];
  printTable(
    `spark: seconds for a geometric mean of ${figure(rows)} Parquet rows; the answers are equal`,
    ["groups", ...names, "applyInPandas / declared", "applyInPandas / reducer"],
    timings.map(({ groups, seconds }) =>
      [groups, ...seconds, seconds[2] / seconds[0], seconds[2] / seconds[1]].map(figure),
    ),
  );
  printTable(
    "spark: kB shuffled",
    ["groups", ...names, "declared, a quarter of the rows"],
    timings.map(({ groups, bytes, bytesForQuarter }) =>
      [groups, ...[...bytes, bytesForQuarter].map((size) => size / 1000)].map(figure),
    ),
  );
  printTable(
    "spark: one task with many groups",
    ["rows", "groups", "peak of a Node child (MB)"],
    peaks.map(({ rows, groups, peak }) => [rows, groups, peak / 1e6].map(figure)),
  );
}
