import type { Input } from "../data/input.ts";
import { type Table, tableOf } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import { valueKey } from "../expr/identity.ts";
import { stateFields } from "../plan/plan.ts";
import type { Batch } from "../runtime/column.ts";
import type { ParameterValues, StageState } from "../runtime/execution.ts";
import { otherQuery, type StoredParameter, writeState } from "../runtime/storage/state.ts";
import { typeName } from "../types/types.ts";
import type { Prepared } from "./prepared.ts";

/** A query part of the way through its input. */
export interface State<Row = Record<string, unknown>> {
  /** Takes in more rows. Their memory may be reused once this returns. A batch that is refused changes nothing. */
  update(batch: Input): this;
  /** Takes in another state of the same query, as if its rows came after this one's. That state is left as it was. */
  merge(other: State<Row>): this;
  /** The answer for the rows so far. More may follow. */
  finish(): Table<Row>;
  /** The state as bytes, which `kernel.restore` opens in either engine and in any later release. */
  serialize(): Uint8Array;
  /** No further row can change the answer, because a LIMIT has been met. */
  readonly done: boolean;
}

export class QueryState<Row> implements State<Row> {
  readonly #prepared: Prepared;
  readonly #parameters: ParameterValues;
  readonly #fingerprint: () => string;
  readonly #first: StageState;
  #failure: { readonly cause: unknown } | undefined;

  /** `fingerprint` is the query's, and `partial` a stored state to go on from. */
  constructor(prepared: Prepared, parameters: ParameterValues, fingerprint: () => string, partial?: Batch) {
    this.#prepared = prepared;
    this.#parameters = parameters;
    this.#fingerprint = fingerprint;
    this.#first = prepared.stages[0].start(parameters);
    if (partial) this.#first.load(partial);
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
    if (!(other instanceof QueryState) || other.#question() !== this.#question()) throw otherQuery();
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

  serialize(): Uint8Array {
    const fields = stateFields(this.#prepared.plan.stages[0].sink);
    return writeState(this.#fingerprint(), this.#storedParameters(), fields, this.#intact().partial());
  }

  #storedParameters(): StoredParameter[] {
    return [...this.#prepared.plan.parameters].map(([name, type]) => ({
      name,
      type: typeName(type),
      value: this.#parameters.get(name) ?? null,
    }));
  }

  #question(): string {
    return `${this.#fingerprint()} ${this.#storedParameters().map(({ type, value }) => `${type} ${valueKey(value)}`)}`;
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
