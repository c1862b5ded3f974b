import type { Input } from "../data/input.ts";
import { type Table, tableOf } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import type { ParameterValues, StageState } from "../runtime/execution.ts";
import type { Prepared } from "./prepared.ts";

/** A query part of the way through its input. */
export interface State<Row = Record<string, unknown>> {
  /** Takes in more rows. Their memory may be reused once this returns. A batch that is refused changes nothing. */
  update(batch: Input): this;
  /** Takes in another state of the same query, as if its rows came after this one's. That state is left as it was. */
  merge(other: State<Row>): this;
  /** The answer for the rows so far. More may follow. */
  finish(): Table<Row>;
  /** No further row can change the answer, because a LIMIT has been met. */
  readonly done: boolean;
}

export class QueryState<Row> implements State<Row> {
  readonly #prepared: Prepared;
  readonly #parameters: ParameterValues;
  readonly #fingerprint: () => string;
  readonly #first: StageState;
  #failure: { readonly cause: unknown } | undefined;

  constructor(prepared: Prepared, parameters: ParameterValues, fingerprint: () => string) {
    this.#prepared = prepared;
    this.#parameters = parameters;
    this.#fingerprint = fingerprint;
    this.#first = prepared.stages[0].start(parameters);
  }

  get done(): boolean {
    return this.#first.done;
  }

  update(batch: Input): this {
    if (this.#prepared.plan.source.kind !== "input") return this;
    const pieces = [...this.#prepared.batches(batch, this.#parameters)];
    return this.#change((first) => {
      for (const piece of pieces) first.update(piece);
    });
  }

  merge(other: State<Row>): this {
    if (!(other instanceof QueryState) || other.#fingerprint() !== this.#fingerprint()) {
      throw new SinterError("STATE_MISMATCH", "Only a state of the same query can be merged.", {
        hint: "Start both from kernels with the same query, column types, mode and parameters.",
      });
    }
    const { sink } = this.#prepared.plan.stages[0];
    const stubborn = sink.kind === "aggregate" ? sink.calls.find(({ mergeable }) => !mergeable) : undefined;
    if (stubborn) {
      throw new SinterError(
        "UNMERGEABLE_AGGREGATE",
        `The reducer ${stubborn.name} has no merge, so its states cannot be merged.`,
        {
          hint: "Give it a merge, or pass every batch to one state.",
        },
      );
    }
    const partial = other.#intact().partial();
    return this.#change((first) => first.merge(partial));
  }

  finish(): Table<Row> {
    const prepared = this.#prepared;
    const output =
      prepared.plan.source.kind === "input"
        ? prepared.finish(this.#intact(), this.#parameters)
        : prepared.run(prepared.batches(undefined, this.#parameters), this.#parameters);
    return tableOf(prepared.plan.output, output);
  }

  #change(action: (first: StageState) => void): this {
    const first = this.#intact();
    try {
      action(first);
    } catch (cause) {
      this.#failure = { cause };
      throw cause;
    }
    return this;
  }

  #intact(): StageState {
    if (!this.#failure) return this.#first;
    throw new SinterError("STATE_FAILED", "This state failed midway through a batch, so it has no answer.", {
      hint: "Start a new one.",
      cause: this.#failure.cause,
    });
  }
}
