import type { Batch } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import { typeName } from "../../core/types/types.ts";
import type { ParameterValues, StageState } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";
import { valueKey } from "../../library/expr/identity.ts";
import { otherQuery, type StoredParameter, writeState } from "../../persist/state/state.ts";
import type { Table } from "../table.ts";
import type { Chain } from "./chain.ts";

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
  readonly #chain: Chain;
  readonly #parameters: ParameterValues;
  readonly #fingerprint: () => string;
  readonly #first: StageState;
  #failure: { readonly cause: unknown } | undefined;

  /** `fingerprint` is the query's, and `partial` a stored state to go on from. */
  constructor(chain: Chain, parameters: ParameterValues, fingerprint: () => string, partial?: Batch) {
    this.#chain = chain;
    this.#parameters = parameters;
    this.#fingerprint = fingerprint;
    this.#first = chain.stages[0].start(parameters);
    if (partial) this.#first.load(partial);
  }

  get done(): boolean {
    return this.#first.done;
  }

  update(batch: Input): this {
    if (!this.#chain.outline.readsInput) return this;
    const pieces = [...this.#chain.batches(batch, this.#parameters)];
    return this.#change((first) => {
      for (const piece of pieces) first.update(piece);
    });
  }

  merge(other: State<Row>): this {
    if (!(other instanceof QueryState) || other.#question() !== this.#question()) throw otherQuery();
    const { unmergeable } = this.#chain.outline;
    if (unmergeable !== undefined) {
      throw new SinterError(
        "UNMERGEABLE_AGGREGATE",
        `The reducer ${unmergeable} has no merge, so its states cannot be merged.`,
        {
          hint: "Give it a merge, or pass every batch to one state.",
        },
      );
    }
    const partial = other.#intact().partial();
    return this.#change((first) => first.merge(partial));
  }

  finish(): Table<Row> {
    const chain = this.#chain;
    const output = chain.outline.readsInput
      ? chain.finish(this.#intact(), this.#parameters)
      : chain.run(chain.batches(undefined, this.#parameters), this.#parameters);
    return chain.table(output);
  }

  serialize(): Uint8Array {
    const fields = this.#chain.outline.state;
    return writeState(this.#fingerprint(), this.#storedParameters(), fields, this.#intact().partial());
  }

  #storedParameters(): StoredParameter[] {
    return [...this.#chain.outline.parameters].map(([name, type]) => ({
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
