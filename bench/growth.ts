/** How time and memory grow with the input. */

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { CONTENDERS } from "./contenders/index.ts";
import { inTurns } from "./measure.ts";
import { figure, printTable } from "./report.ts";
import type { Suite } from "./suite.ts";

/** Nanoseconds a row at a tenth, a fifth, half and all of the rows. q10 has a group for each row, so it is left out. */
export async function scaling(suite: Suite, rows: number) {
  const sizes = [10, 5, 2, 1].map((part) => Math.ceil(rows / part));
  const groups = Math.ceil(rows / 100);
  const entrants = [];
  for (const size of sizes) entrants.push(await CONTENDERS.compiled(await suite.dataset(size, groups), suite));
  const nanoseconds: Record<string, number[]> = {};
  for (const query of suite.queries.filter(({ name }) => name !== "q10")) {
    const runs = [];
    for (const entrant of entrants) runs.push((await entrant.prepare(query))?.run ?? []);
    nanoseconds[query.name] = (await inTurns(runs.flat())).map((ms, i) => (ms * 1e6) / sizes[i]);
  }
  printTable(
    `${suite.name}: nanoseconds a row, with the groups fixed`,
    ["query", ...sizes.map((size) => `${size.toLocaleString("en-US")} rows`)],
    Object.entries(nanoseconds).map(([name, row]) => [name, ...row.map(figure)]),
  );
  return { sizes, nanoseconds };
}

/** The megabytes that q10 needs beyond its input, each contender in a process of its own. */
export function peak(rows: number): Record<string, number> {
  const probe = fileURLToPath(new URL("./peak-probe.js", import.meta.url));
  const megabytes = ["compiled", "duckdb"].map((name) => {
    const bytes = execFileSync(process.execPath, ["--expose-gc", probe, name, `${rows}`], { encoding: "utf8" });
    return [name, Number(bytes) / 1e6] as const;
  });
  printTable(
    `q10: peak resident memory beyond the input, on ${rows.toLocaleString("en-US")} rows`,
    ["contender", "MB"],
    megabytes.map(([name, size]) => [name, figure(size)]),
  );
  return Object.fromEntries(megabytes);
}
