/** Prints by how many bytes one run of q10 raises the resident memory at its peak. It needs Linux. */

import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { CONTENDERS } from "./contenders/index.ts";
import { h2o } from "./suites/h2o.ts";

const [contender, rows, baseline] = process.argv.slice(2);
const [query] = h2o.queries.filter(({ name }) => name === "q10");
const runner = await CONTENDERS[contender](await h2o.dataset(Number(rows)), h2o, baseline);
const prepared = await runner.prepare(query);

const highWater = (): number => Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) * 1024;

// The garbage from loading is freed first, and then the high-water mark is reset to the resident size.
for (let i = 0; i < 3; i++) {
  globalThis.gc?.();
  await setTimeout(200);
}
writeFileSync("/proc/self/clear_refs", "5");
const before = highWater();
await prepared?.run();
console.log(highWater() - before);
runner.close?.();
