import type { Batch } from "../columns/column.ts";
import { sizeOf } from "../columns/size.ts";
import { ValueMap } from "../columns/value-map.ts";
import type { Value } from "../core/types/types.ts";
import { Gauge } from "../exec/memory.ts";
import type { ParameterValues, StageState } from "../exec/sink.ts";
import { type Aggregate, type AggregateCall, type Stage, stateTypes } from "../plan/plan.ts";
import { Evaluator } from "./evaluate.ts";
import { batchOf, type Row, rowsOf, Scan, type Usage } from "./rows.ts";

interface Group {
  readonly keys: Row;
  /** The slots of each call. */
  readonly slots: Value[][];
}

/** One level of maps for each key. */
interface Node {
  children?: ValueMap<Node>;
  group?: Group;
}

const MAP_BYTES = 800;
const GROUP_BYTES = 300;

export class InterpretedAggregate implements StageState {
  readonly done = false;
  readonly #sink: Aggregate;
  readonly #scan: Scan;
  readonly #formulas: Evaluator;
  readonly #root: Node = {};
  readonly #groups: Group[] = [];
  readonly #gauge: Gauge;
  #maps = 0;

  constructor(stage: Stage<Aggregate>, usage: Usage, parameters: ParameterValues, maxBytes: number) {
    this.#sink = stage.sink;
    this.#scan = new Scan(stage, usage, parameters);
    this.#formulas = new Evaluator(usage.shared, parameters);
    this.#gauge = new Gauge(maxBytes, 2 * stateTypes(stage.sink).length, () =>
      this.#groups.reduce(
        (sum, group) => sum + GROUP_BYTES + sizeOf(group.keys) + sizeOf(group.slots),
        this.#maps * MAP_BYTES,
      ),
    );
    if (stage.sink.keys.length === 0) this.#groupOf([]);
  }

  update(batch: Batch): void {
    const { keys, calls } = this.#sink;
    for (let row = 0; row < batch.length; row++) {
      if (!this.#scan.accepts(batch, row)) continue;
      const group = this.#groupOf(keys.map((key) => this.#scan.evaluator.evaluate(key)));
      const inputs = calls.map((call) => this.#argumentsOf(call));
      inputs.forEach((args, i) => {
        if (args) this.#step(group, i, "update", args);
      });
      this.#gauge.count(1);
    }
  }

  merge(partial: Batch): void {
    this.#forEachCall(partial, (group, call, slots) => this.#step(group, call, "merge", slots));
  }

  load(partial: Batch): void {
    this.#forEachCall(partial, (group, call, slots) => {
      group.slots[call] = slots;
    });
  }

  partial(): Batch {
    return batchOf(
      this.#groups.map(({ keys, slots }) => keys.concat(...slots)),
      stateTypes(this.#sink),
    );
  }

  output(): Batch {
    return this.partial();
  }

  /** Visits the slots of each call in each of a partial state's groups, beside this state's group for those keys. */
  #forEachCall(partial: Batch, visit: (group: Group, call: number, slots: Value[]) => void): void {
    const { keys, calls } = this.#sink;
    for (const row of rowsOf(partial, stateTypes(this.#sink))) {
      const group = this.#groupOf(row.slice(0, keys.length));
      let start = keys.length;
      calls.forEach(({ slots }, i) => {
        visit(group, i, row.slice(start, start + slots.length));
        start += slots.length;
      });
    }
    this.#gauge.countMerged(partial);
  }

  /** The call's arguments in the current row, or undefined if the call passes over that row. */
  #argumentsOf({ filter, args, acceptsNulls }: AggregateCall): Row | undefined {
    const { evaluator } = this.#scan;
    if (filter && evaluator.evaluate(filter) !== true) return undefined;
    const values = args.map((arg) => evaluator.evaluate(arg));
    return acceptsNulls || !values.includes(null) ? values : undefined;
  }

  #step(group: Group, call: number, formula: "update" | "merge", others: Row): void {
    const kept = group.slots[call];
    const { slots } = this.#sink.calls[call];
    this.#formulas.moveTo(kept.concat(others));
    for (let i = 0; i < slots.length; i++) kept[i] = this.#formulas.evaluate(slots[i][formula]);
  }

  #groupOf(keys: Row): Group {
    let node = this.#root;
    for (const key of keys) {
      if (!node.children) this.#maps++;
      node.children ??= new ValueMap();
      node = node.children.obtain(key, () => ({}));
    }
    if (!node.group) {
      const slots = this.#sink.calls.map((call) => call.slots.map(({ initial }) => initial));
      node.group = { keys: keys.map((key) => (key === 0 ? 0 : key)), slots };
      this.#groups.push(node.group);
    }
    return node.group;
  }
}
