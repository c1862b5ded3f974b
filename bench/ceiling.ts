/**
 * Measures the best speed-up that two threads can reach on this machine, by running one hand-written loop on one thread
 * and then on two plain workers.
 */

import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { timeInterleaved } from "./measure.ts";
import { figure, printTable } from "./report.ts";
import type { Settings } from "./suite.ts";

interface Work {
  readonly keys: Int32Array;
  readonly values: Float64Array;
  readonly groups: number;
}

function sumLoop({ keys, values, groups }: Work): (from: number, to: number) => void {
  const sums = new Float64Array(groups);
  const counts = new Int32Array(groups);
  const step = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      sums[keys[i]] += values[i];
      counts[keys[i]]++;
    }
  };
  return (from, to) => {
    for (let start = from; start < to; start += 4096) step(start, Math.min(to, start + 4096));
  };
}

/**
 * The number of passes in a sustained run, which is long enough to hide the time that an idle core takes to reach full
 * speed.
 */
const SUSTAINED = 20;

/** This is an upper bound for a thread pool, because the workers merge nothing and build no result. */
export async function ceiling({ rows }: Settings): Promise<void> {
  const lines: string[][] = [];
  for (const groups of [100, Math.ceil(rows / 100)]) {
    const keys = new Int32Array(new SharedArrayBuffer(4 * rows));
    for (let i = 0; i < rows; i++) keys[i] = Math.random() * groups;
    const work: Work = { keys, values: new Float64Array(new SharedArrayBuffer(8 * rows)).fill(1), groups };
    const workers = [0, 1, 2].map(() => new Worker(new URL(import.meta.url), { workerData: work }));
    for (const passes of [1, SUSTAINED]) {
      const run = (worker: number, from: number, to: number): Promise<unknown> => {
        workers[worker].postMessage([from, to, passes]);
        return once(workers[worker], "message");
      };
      const half = rows >> 1;
      const [one, two] = await timeInterleaved([
        () => run(0, 0, rows),
        () => Promise.all([run(1, 0, half), run(2, half, rows)]),
      ]);
      lines.push([groups, passes, one, two, one / two].map(figure));
    }
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  printTable(
    "the machine: a bare loop on one worker and on two",
    ["groups", "passes", "one (ms)", "two (ms)", "gain"],
    lines,
  );
}

if (!isMainThread) {
  const sum = sumLoop(workerData);
  parentPort?.on("message", ([from, to, passes]: number[]) => {
    for (let pass = 0; pass < passes; pass++) sum(from, to);
    parentPort?.postMessage(undefined);
  });
}
