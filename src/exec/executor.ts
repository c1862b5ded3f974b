/**
 * The executor: the only code that moves batches between pipelines. `run`, `start`, `stream`, queries over files, a
 * pool's threads, Spark's tasks and emitted modules all call it, with either engine's pipelines.
 */

import type { Batch } from "../columns/column.ts";
import type { ScanBatch } from "./scan.ts";
import type { RunContext, Sink } from "./sink.ts";

export interface ExecutablePipeline {
  /** Its sink can give out each row as soon as it arrives. */
  readonly streaming: boolean;
  start(context: RunContext): Sink;
}

/**
 * One run of some pipelines, in the order of their dependencies: each reads the output of the one before it. A caller
 * that runs only a part of a plan passes only those pipelines.
 */
export class Execution {
  #pipelines: readonly ExecutablePipeline[];
  readonly #context: RunContext;
  /** The sinks that each batch passes through. The later pipelines start when the input has ended. */
  #active: readonly Sink[];
  /** Every pipeline is active and streams, so no rows are held. */
  readonly #isPassThrough: boolean;
  #isEmpty = true;

  /** In `"streaming"` mode, a streaming sink hands its rows on after every batch. Otherwise it holds them to the end. */
  constructor(pipelines: readonly ExecutablePipeline[], context: RunContext, mode?: "streaming") {
    const blocking = mode ? pipelines.findIndex(({ streaming }) => !streaming) : 0;
    this.#pipelines = pipelines;
    this.#context = context;
    this.#isPassThrough = blocking < 0;
    this.#active = (blocking < 0 ? pipelines : pipelines.slice(0, blocking + 1)).map(({ start }) => start(context));
  }

  /** No further row can change the output. */
  get done(): boolean {
    return this.#active.some(({ done }) => done);
  }

  /** Takes in a batch of the input, and gives the output that is ready. */
  push(batch: ScanBatch): Batch[] {
    this.#isEmpty = false;
    let batches: Batch[] = [batch];
    for (const sink of this.#active) {
      for (const rows of batches) sink.update(rows);
      if (sink === this.#active.at(-1) && !this.#isPassThrough) return [];
      batches = [...sink.finish(true)].filter(({ length }) => length > 0);
    }
    return batches;
  }

  /** Takes in a partial state of the first pipeline, as if its rows came after those so far, and leaves it unchanged. */
  merge(partial: Batch): void {
    this.#active[0].merge(partial);
    this.#isEmpty &&= partial.length === 0;
  }

  /** The same for a state that nothing else uses. The first is taken as it is, with no call of an aggregate's merge. */
  adopt(partial: Batch): void {
    if (this.#isEmpty) this.#active[0].load(partial);
    else this.#active[0].merge(partial);
    this.#isEmpty &&= partial.length === 0;
  }

  /** Goes on with other pipelines, from the state that `convert` makes. The first pipeline must not be streaming. */
  replace(pipelines: readonly ExecutablePipeline[], convert: (partial: Batch) => Batch): void {
    const sink = pipelines[0].start(this.#context);
    sink.load(convert(this.#active[0].partial(true)));
    this.#pipelines = pipelines;
    this.#active = [sink];
  }

  /** The partial state of the last pipeline, for another execution to take in. It consumes this execution. */
  partial(): Batch {
    return this.#lastSink(true).partial(true);
  }

  /** The partial state of the first pipeline. More input may follow. */
  snapshot(): Batch {
    return this.#active[0].partial(false);
  }

  /** The rest of the output, in at least one batch. Unless the execution is consumed, more input may follow. */
  finish(consume = true): Iterable<Batch> {
    return this.#lastSink(consume).finish(consume || this.#pipelines.length > this.#active.length);
  }

  /** Runs each pipeline that has not started over the whole output of the one before it. */
  #lastSink(consume: boolean): Sink {
    const held = this.#active[this.#active.length - 1];
    return this.#pipelines.slice(this.#active.length).reduce((child, { start }) => {
      const output = child.finish(consume || child !== held);
      const sink = start(this.#context);
      for (const { columns, length } of output) sink.update({ columns, length, immutable: true });
      return sink;
    }, held);
  }
}

/** An execution that has taken in all the batches that it needs. */
export function execute(
  pipelines: readonly ExecutablePipeline[],
  context: RunContext,
  batches: Iterable<ScanBatch>,
): Execution {
  const execution = new Execution(pipelines, context);
  for (const batch of batches) {
    execution.push(batch);
    if (execution.done) break;
  }
  return execution;
}

/** An execution for `executeStream`. */
export const startStream = (pipelines: readonly ExecutablePipeline[], context: RunContext): Execution =>
  new Execution(pipelines, { ...context, incremental: true }, "streaming");

/** Gives the output as soon as it is ready, in at least one batch, and reads no more input than it needs. */
export async function* executeStream(
  execution: Execution,
  batches: AsyncIterable<ScanBatch> | Iterable<ScanBatch>,
): AsyncGenerator<Batch, void> {
  let hasOutput = false;
  for await (const batch of execution.done ? [] : batches) {
    for (const rows of execution.push(batch)) {
      hasOutput = true;
      yield rows;
    }
    if (execution.done) break;
  }
  if (!hasOutput) yield* execution.finish();
}
