/** What a sample of the rows tells of an aggregation's keys. It only ever decides how work is split. */

import type { BoundKernel } from "../../api/kernel/kernel.ts";
import { PreparedPlan } from "../../api/kernel/prepared.ts";
import { contentsFrom } from "../../api/kernel/runnable.ts";
import { type Batch, valueAt } from "../../columns/column.ts";
import { takeRows } from "../../columns/gather.ts";
import { mixWord, partitionOf, wordOf } from "../../columns/hash.ts";
import { cached } from "../../core/collections/cached.ts";
import { SinterError } from "../../core/errors.ts";
import { isFloating } from "../../core/types/types.ts";
import { execute } from "../../exec/executor.ts";
import type { Aggregate, Pipeline } from "../../plan/plan.ts";

const SAMPLE_ROWS = 4096;

export interface KeySample {
  /** An estimate for the whole input. */
  readonly groups: number;
  /** For each key, the rows of its largest partition, as a multiple of an even share. */
  readonly skews: readonly number[];
}

const samplers = new WeakMap<PreparedPlan, PreparedPlan>();

/** The first pipeline must aggregate. Gives undefined if no sampled row passes its filters, or one raises an error. */
export function sampleKeys(kernel: BoundKernel, batch: Batch, partitions: number): KeySample | undefined {
  const size = Math.min(SAMPLE_ROWS, batch.length);
  const sampler = cached(samplers, kernel.prepared, () => samplerOf(kernel.prepared));
  let keys: Batch;
  try {
    const rows = takeRows(batch, scatteredRows(size, batch.length));
    keys = contentsFrom(sampler, execute(sampler.pipelines, kernel.context, [rows]).finish()).batch;
  } catch (error) {
    if (error instanceof SinterError) return undefined;
    throw error;
  }
  if (keys.length === 0) return undefined;

  const hashes = new Int32Array(keys.length);
  const skews = sampler.plan.output.map(({ type }, key) => {
    const sizes = new Int32Array(partitions);
    for (let row = 0; row < keys.length; row++) {
      const word = wordOf(valueAt(keys.columns[key], type, row), isFloating(type));
      hashes[row] = mixWord(hashes[row], word);
      sizes[partitionOf(word, partitions)]++;
    }
    return (Math.max(...sizes) * partitions) / keys.length;
  });
  return { groups: Math.min(distinctIn(hashes), (keys.length * batch.length) / size), skews };
}

/** A plan that only computes the keys of the rows that pass the filters. */
function samplerOf(prepared: PreparedPlan): PreparedPlan {
  const [first] = prepared.planned;
  const { keys } = first.sink as Aggregate;
  const root: Pipeline = { ...first, sink: { kind: "collect", columns: keys, order: [] } };
  const output = keys.map(({ type }) => ({ name: "key", type, nullable: true }));
  return new PreparedPlan({ ...prepared.plan, root, output }, prepared.options);
}

/** One row from each of `size` equal stretches, at a place that no period in the data can follow. */
function scatteredRows(size: number, length: number): Int32Array {
  const stretch = length / size;
  return Int32Array.from({ length: size }, (_, i) => i * stretch + ((mixWord(1, i) >>> 0) % Math.floor(stretch)));
}

/** Chao's estimate of the distinct values in a population, from those that a sample holds once and twice. */
function distinctIn(sample: Int32Array): number {
  const counts = new Map<number, number>();
  for (const hash of sample) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const seen = (times: number): number => [...counts.values()].filter((count) => count === times).length;
  return counts.size + (seen(1) * (seen(1) - 1)) / (2 * (seen(2) + 1));
}
