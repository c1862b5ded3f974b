import type { Batch } from "../../columns/column.ts";
import { finishStages, type ParameterValues, type StageState } from "../../exec/sink.ts";
import type { Prepared } from "./prepared.ts";

/** Runs a plan over a stream. The leading stages that neither sort nor group hand their rows on at once, and keep none. */
export class Pipeline {
  /** Whether rows come out as they go in. If not, all the output comes from `end`. */
  readonly #flows: boolean;
  readonly #prepared: Prepared;
  readonly #parameters: ParameterValues;
  /** The stages that flow, and then the first that does not. */
  readonly #states: readonly StageState[];

  constructor(prepared: Prepared, parameters: ParameterValues) {
    const blocking = prepared.plan.stages.findIndex(({ sink }) => sink.kind === "aggregate" || sink.order.length > 0);
    this.#flows = blocking < 0;
    this.#prepared = prepared;
    this.#parameters = parameters;
    this.#states = prepared.stages
      .slice(0, this.#flows ? undefined : blocking + 1)
      .map(({ start }) => start(parameters));
  }

  /** No further row can change the output. */
  get done(): boolean {
    return this.#states.some(({ done }) => done);
  }

  push(batch: Batch): Batch | undefined {
    let rows = batch;
    for (const state of this.#states) {
      state.update(rows);
      if (!this.#flows && state === this.#states.at(-1)) return undefined;
      rows = state.drain?.() as Batch;
    }
    return rows;
  }

  /** The rest of the output. */
  end(): Batch {
    const later = this.#prepared.stages.slice(this.#states.length).map(({ start }) => start);
    return finishStages(this.#states[this.#states.length - 1].output(), later, this.#parameters);
  }
}
