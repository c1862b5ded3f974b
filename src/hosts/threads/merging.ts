/** Brings the threads' partial states together on the calling thread. */

import type { OpenKernel } from "../../api/kernel/kernel.ts";
import type { Batch } from "../../columns/column.ts";
import { finishStages, type StageState } from "../../exec/sink.ts";

export class Merger {
  readonly #kernel: OpenKernel;
  readonly #stage: number;
  readonly #state: StageState;
  /** A caller's own merge may not leave a state as it is when the other is empty. Otherwise merging is quicker. */
  #mustLoad: boolean;

  /** The partial states are those of the stage at this position. */
  constructor(kernel: OpenKernel, stage: number) {
    this.#kernel = kernel;
    this.#stage = stage;
    this.#mustLoad = kernel.spec.definitions.some(({ kind }) => kind !== "function");
    this.#state = kernel.prepared.stages[stage].start(kernel.values);
  }

  /** No further state can change the result. */
  get done(): boolean {
    return this.#state.done;
  }

  /** Takes the states in the order of their rows. */
  add(partial: Batch): void {
    if (this.#mustLoad) this.#state.load(partial);
    else this.#state.merge(partial);
    this.#mustLoad &&= partial.length === 0;
  }

  finish(): Batch {
    const { prepared, values } = this.#kernel;
    const later = prepared.stages.slice(this.#stage + 1).map(({ start }) => start);
    return finishStages(this.#state.output(true), later, values);
  }
}

/** Waits for the promise, unless the signal comes first. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
