/** Runs one step over the batches of one Spark task. */

import type { Batch, Column } from "../../columns/column.ts";
import type { Field } from "../../core/types/types.ts";
import { type ExecutablePipeline, Execution } from "../../exec/executor.ts";
import type { RunContext } from "../../exec/sink.ts";
import type { Step } from "./steps.ts";

/** A step whose pipelines an engine has prepared. */
export interface ReadyStep extends Omit<Step, "pipelines"> {
  readonly pipelines: readonly ExecutablePipeline[];
  readonly context: RunContext;
  /** The columns that it gives. */
  readonly fields: readonly Field[];
  /** Applied to the output at the end of each run. */
  readonly transform?: (batches: Batch[]) => Batch[];
}

/** The batches come in runs: a bucket, or a stretch of one file. Each run is finished by itself. */
export class Task {
  readonly #step: ReadyStep;
  readonly #emit: (batch: Batch) => void;
  /** The step sends a partial state that rows reach as they arrive, so it may send one at any time. */
  readonly #canFlush: boolean;
  /** Started by the first batch, so that a state that has had none is never sent. */
  #execution: Execution | undefined;

  constructor(step: ReadyStep, emit: (batch: Batch) => void) {
    this.#step = step;
    this.#emit = emit;
    this.#canFlush = step.outlet.kind === "states" && step.pipelines.slice(0, -1).every(({ streaming }) => streaming);
  }

  /** No further batch of this run can change anything. */
  get done(): boolean {
    return this.#execution?.done ?? false;
  }

  take(batch: Batch): void {
    if (batch.length === 0) return;
    const { positions } = this.#step;
    const columns: Column[] = [];
    for (const [i, position] of positions?.entries() ?? []) columns[position] = batch.columns[i];
    this.#execution ??= this.#start();
    if (positions) this.#send(this.#execution.push({ columns, length: batch.length }));
    else this.#execution.adopt(batch);
  }

  /** Sends the partial state so far, if the step allows that, and frees it. */
  flush(): void {
    if (!this.#canFlush || !this.#execution) return;
    this.#send([this.#execution.partial()]);
    this.#execution = undefined;
  }

  endRun(): void {
    if (this.#canFlush) {
      this.flush();
      return;
    }
    const { outlet, transform = (batches) => batches } = this.#step;
    const execution = this.#execution ?? this.#start();
    this.#execution = undefined;
    this.#send(outlet.kind === "states" ? [execution.partial()] : transform([...execution.finish()]));
  }

  #start(): Execution {
    return new Execution(this.#step.pipelines, this.#step.context, "streaming");
  }

  #send(batches: readonly Batch[]): void {
    for (const batch of batches) if (batch.length > 0) this.#emit(batch);
  }
}
