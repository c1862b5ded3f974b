import type { Batch } from "../../columns/column.ts";
import type { Contents } from "../../columns/contents.ts";
import type { TableView } from "../../columns/table-view.ts";
import { SinterError } from "../../core/errors.ts";
import { typeName } from "../../core/types/types.ts";
import { Execution } from "../../exec/executor.ts";
import type { ParameterValues } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";
import { valueKey } from "../../library/expr/identity.ts";
import { otherQuery, type StoredParameter, writeState } from "../../persist/state/state.ts";
import type { Table } from "../table.ts";
import { contentsFrom, contextOf, type Runnable, runToEnd } from "./runnable.ts";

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

/** What a state needs of its kernel. */
export interface StateOwner {
  readonly plan: Runnable;
  /** Identifies the query in stored states. */
  fingerprint(): string;
  table(contents: Contents): TableView<unknown>;
}

export class QueryState<Row> implements State<Row> {
  readonly #owner: StateOwner;
  readonly #parameters: ParameterValues;
  readonly #execution: Execution;
  #failure: { readonly cause: unknown } | undefined;

  /** `partial` is a stored state to go on from. */
  constructor(owner: StateOwner, parameters: ParameterValues, partial?: Batch) {
    this.#owner = owner;
    this.#parameters = parameters;
    this.#execution = new Execution(owner.plan.pipelines, { ...contextOf(owner.plan, parameters), incremental: true });
    if (partial) this.#execution.adopt(partial);
  }

  get done(): boolean {
    return this.#execution.done;
  }

  update(input: Input): this {
    const { plan } = this.#owner;
    if (!plan.summary.readsInput) return this;
    // The whole input is converted first, so that one which is refused changes nothing.
    const batches = [...plan.scan(input, this.#parameters).read()];
    return this.#change((execution) => {
      for (const batch of batches) execution.push(batch);
    });
  }

  merge(other: State<Row>): this {
    if (!(other instanceof QueryState) || other.#identity() !== this.#identity()) throw otherQuery();
    const { unmergeable } = this.#owner.plan.summary;
    if (unmergeable !== undefined) {
      const reason = `The reducer ${unmergeable} has no merge, so its states cannot be merged.`;
      throw new SinterError("UNMERGEABLE_AGGREGATE", reason, {
        hint: "Give it a merge, or pass every batch to one state.",
      });
    }
    const partial = other.#intact().snapshot();
    return this.#change((execution) => execution.merge(partial));
  }

  finish(): Table<Row> {
    const { plan, table } = this.#owner;
    const contents = plan.summary.readsInput
      ? contentsFrom(plan, this.#intact().finish(false))
      : runToEnd(plan, undefined, this.#parameters);
    return table(contents) as Table<Row>;
  }

  serialize(): Uint8Array {
    const fields = this.#owner.plan.summary.state;
    return writeState(this.#owner.fingerprint(), this.#storedParameters(), fields, this.#intact().snapshot());
  }

  #storedParameters(): StoredParameter[] {
    return [...this.#owner.plan.summary.parameters].map(([name, type]) => ({
      name,
      type: typeName(type),
      value: this.#parameters.get(name) ?? null,
    }));
  }

  #identity(): string {
    return `${this.#owner.fingerprint()} ${this.#storedParameters().map(({ type, value }) => `${type} ${valueKey(value)}`)}`;
  }

  #change(action: (execution: Execution) => void): this {
    const execution = this.#intact();
    try {
      action(execution);
    } catch (cause) {
      this.#failure = { cause };
      throw cause;
    }
    return this;
  }

  #intact(): Execution {
    if (!this.#failure) return this.#execution;
    throw new SinterError("STATE_FAILED", "This state failed midway through a batch, so it has no answer.", {
      hint: "Start a new one.",
      cause: this.#failure.cause,
    });
  }
}
