/** Prints by how many bytes one run of q10 raises the resident memory at its peak. It needs Linux. */

import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { CONTENDERS } from "./contenders/index.ts";
import { h2o } from "./suites/h2o.ts";

const [contender, rows] = process.argv.slice(2);
const [query] = h2o.queries.filter(({ name }) => name === "q10");
const entrant = await CONTENDERS[contender](await h2o.dataset(Number(rows)), h2o);
const prepared = await entrant.prepare(query);

const highWater = (): number => Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) * 1024;

// What loading left behind is given back first, and then the mark is lowered to what is resident now.
for (let i = 0; i < 3; i++) {
  globalThis.gc?.();
  await setTimeout(200);
}
writeFileSync("/proc/self/clear_refs", "5");
const before = highWater();
await prepared?.run();
console.log(highWater() - before);
entrant.close?.();
