/**
 * Prints, as JSON, the bytes that one run of each named query allocates, including garbage collected during the run.
 */

import { GCProfiler } from "node:v8";
import { schemaOf, tableFor } from "./contenders/sinter.ts";
import { collectGarbage } from "./measure.ts";
import { compile } from "./sinter.ts";
import { SUITES } from "./suites/index.ts";

const [suiteName, rows, groups, ...names] = process.argv.slice(2);
const [suite] = SUITES.filter(({ name }) => name === suiteName);
const table = tableFor(await suite.dataset(Number(rows), Number(groups)));

function inUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function allocatedBy(sql: string): number {
  const kernel = compile(sql, { schema: schemaOf(table), engine: "compiled" });
  collectGarbage();
  const profiler = new GCProfiler();
  profiler.start();
  const before = inUse();
  kernel.run(table);
  const after = inUse();
  const collected = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return collected.reduce((sum, bytes) => sum + bytes, after - before);
}

console.log(
  JSON.stringify(suite.queries.filter(({ name }) => names.includes(name)).map(({ sql }) => allocatedBy(sql))),
);
