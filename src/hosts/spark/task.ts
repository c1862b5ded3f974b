/** Runs one step over the batches of one Spark task. */

import type { Batch, Column } from "../../columns/column.ts";
import type { StageState } from "../../exec/sink.ts";
import type { Step } from "./steps.ts";

/** A stage, or what stands in for one. */
export interface Operator {
  /** It hands on each batch's rows at once. */
  readonly flows: boolean;
  start(): OperatorState;
}

export type OperatorState = Pick<StageState, "update" | "output" | "done"> & Partial<StageState>;

/** A step whose stages an engine has prepared. */
export interface ReadyStep extends Omit<Step, "stages"> {
  readonly operators: readonly Operator[];
}

/** The batches come in runs: a bucket, or a stretch of one file. Each run is finished by itself. */
export class Task {
  readonly #step: ReadyStep;
  readonly #emit: (batch: Batch) => void;
  /** A state is started by its first batch, so that one which has had none is never sent. */
  readonly #states: (OperatorState | undefined)[] = [];
  /** The position of the operator whose partial state is the outlet, or else the number of operators. */
  readonly #partial: number;

  constructor(step: ReadyStep, emit: (batch: Batch) => void) {
    this.#step = step;
    this.#emit = emit;
    this.#partial = step.operators.length - (step.outlet.kind === "states" ? 1 : 0);
  }

  /** No further batch of this run can change anything. */
  get done(): boolean {
    return this.#states.some((state) => state?.done);
  }

  take({ columns: given, length }: Batch): void {
    const { positions, operators } = this.#step;
    if (positions) {
      const columns: Column[] = [];
      for (const [i, position] of positions.entries()) columns[position] = given[i];
      this.#push(0, { columns, length });
    } else if (this.#states[0]) this.#states[0].merge?.({ columns: given, length });
    else {
      // A caller's own merge may not leave a state as it is when the other is new.
      this.#states[0] = operators[0].start();
      this.#states[0].load?.({ columns: given, length });
    }
  }

  /** Sends the partial state so far, if that is the outlet, and lets go of it. */
  flush(): void {
    const partial = this.#states[this.#partial]?.partial?.();
    this.#states[this.#partial] = undefined;
    if (partial) this.#emit(partial);
  }

  endRun(): void {
    for (const [i, { flows, start }] of this.#step.operators.slice(0, this.#partial).entries()) {
      if (flows) continue;
      const output = (this.#states[i] ?? start()).output(true);
      this.#states[i] = undefined;
      this.#push(i + 1, { ...output, immutable: true });
    }
    this.flush();
  }

  #push(position: number, batch: Batch): void {
    if (batch.length === 0) return;
    const operator = this.#step.operators[position];
    if (!operator) {
      this.#emit(batch);
      return;
    }
    const state = this.#states[position] ?? operator.start();
    this.#states[position] = state;
    state.update(batch);
    if (operator.flows && state.drain) this.#push(position + 1, state.drain());
  }
}
