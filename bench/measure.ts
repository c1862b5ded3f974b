import { setFlagsFromString } from "node:v8";
import Benchmark from "benchmark";
import type { Run } from "./suite.ts";

/** A run longer than this needs no warm-up, and the samples that benchmark.js wants would take too long. */
const SLOW_MS = 150;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export async function timed<T>(action: () => T | Promise<T>): Promise<{ ms: number; result: T }> {
  const start = performance.now();
  const result = await action();
  return { ms: performance.now() - start, result };
}

/** The median milliseconds of a warm `run`, which may return a promise. A slow one is sampled once. */
export async function measure(run: () => unknown, seconds = 1): Promise<number> {
  const { ms, result: defer } = await timed(async () => {
    const pending = run();
    await pending;
    return pending instanceof Promise;
  });
  if (ms > SLOW_MS) return ms;

  const benchmark = new Benchmark({
    defer,
    maxTime: seconds,
    delay: 0,
    minTime: seconds / 20,
    minSamples: 3,
    fn(deferred: Benchmark.Deferred) {
      const pending = run();
      if (pending instanceof Promise) pending.then(() => deferred.resolve());
    },
  });
  await new Promise((resolve) => benchmark.on("complete", resolve).run());
  if (benchmark.error) throw benchmark.error;
  return median(benchmark.stats.sample) * 1000;
}

const ROUNDS = 5;
const SAMPLE_SECONDS = 0.05;

/**
 * Returns the median milliseconds of each run. The runs are interleaved, so that machine noise affects them equally.
 */
export async function timeInterleaved(runs: readonly (() => unknown)[]): Promise<number[]> {
  const samples: number[][] = runs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, run] of runs.entries())
      if (round < 3 || samples[i][0] < SLOW_MS) samples[i].push(await measure(run, SAMPLE_SECONDS));
  }
  return samples.map(median);
}

/** Like `timeInterleaved`, but a sample is a single run. Its `setUp` and a garbage collection come before it, untimed. */
export async function timeInterleavedWithSetUp(runs: readonly Run[]): Promise<number[]> {
  const samples: number[][] = runs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, { setUp, run }] of runs.entries()) {
      setUp?.();
      collectGarbage();
      samples[i].push((await timed(run)).ms);
    }
  }
  return samples.map(median);
}

export function collectGarbage(): void {
  // The second collection waits for the buffers that the first one freed.
  globalThis.gc?.();
  globalThis.gc?.();
}

let cacheSuspensions = 0;

/** Runs `action` with V8's compilation cache off, so that no kernel reuses code that was optimised for an earlier one. */
export async function withoutCompilationCache<T>(action: () => Promise<T>): Promise<T> {
  if (cacheSuspensions++ === 0) setFlagsFromString("--no-compilation-cache");
  try {
    return await action();
  } finally {
    if (--cacheSuspensions === 0) setFlagsFromString("--compilation-cache");
  }
}
