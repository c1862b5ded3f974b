/** Measures how the time per row grows with the input, and the peak memory of a query with many groups. */

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { CONTENDERS } from "./contenders/index.ts";
import { median, timeInterleaved } from "./measure.ts";
import { count, figure, printTable } from "./report.ts";
import { buildsOf } from "./sinter.ts";
import type { Settings } from "./suite.ts";

/** Nanoseconds a row at a tenth, a fifth, half and all of the rows. q10 has a group for each row, so it is left out. */
export async function scaling({ suites, rows }: Settings) {
  const suite = suites.find(({ name }) => name === "h2o");
  if (!suite) return undefined;
  const sizes = [10, 5, 2, 1].map((part) => Math.ceil(rows / part));
  const groups = Math.ceil(rows / 100);
  const runners = [];
  for (const size of sizes) runners.push(await CONTENDERS.compiled(await suite.dataset(size, groups), suite));
  const nanoseconds: Record<string, number[]> = {};
  for (const query of suite.queries.filter(({ name }) => name !== "q10")) {
    const runs = [];
    for (const runner of runners) runs.push((await runner.prepare(query))?.run ?? []);
    nanoseconds[query.name] = (await timeInterleaved(runs.flat())).map((ms, i) => (ms * 1e6) / sizes[i]);
  }
  printTable(
    `${suite.name}: nanoseconds a row, with the groups fixed`,
    ["query", ...sizes.map((size) => `${count(size)} rows`)],
    Object.entries(nanoseconds).map(([name, row]) => [name, ...row.map(figure)]),
  );
  return { sizes, nanoseconds };
}

const PEAK_RUNS = 5;

/** The megabytes that q10 needs beyond its input. Each run has a process of its own, and the contenders take turns. */
export function peak({ rows, baseline }: Settings): Record<string, number[]> {
  const probe = fileURLToPath(new URL("./peak-probe.js", import.meta.url));
  const names = [...buildsOf(baseline).map(([name]) => name), "duckdb"];
  const megabytes = Object.fromEntries(names.map((name): [string, number[]] => [name, []]));
  for (let run = 0; run < PEAK_RUNS; run++) {
    for (const name of names) {
      const args = ["--expose-gc", probe, name, `${rows}`, baseline ?? ""];
      megabytes[name].push(Number(execFileSync(process.execPath, args, { encoding: "utf8" })) / 1e6);
    }
  }
  printTable(
    `q10: peak resident memory beyond the input, in ${PEAK_RUNS} runs on ${count(rows)} rows`,
    ["contender", "median (MB)", "least (MB)", "most (MB)"],
    Object.entries(megabytes).map(([name, sizes]) => [
      name,
      ...[median(sizes), Math.min(...sizes), Math.max(...sizes)].map(figure),
    ]),
  );
  return megabytes;
}
