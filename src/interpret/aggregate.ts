import type { Batch } from "../columns/column.ts";
import { sizeOf } from "../columns/size.ts";
import { ValueMap } from "../columns/value-map.ts";
import type { Value } from "../core/types/types.ts";
import { MemoryMonitor } from "../exec/memory.ts";
import type { ScanBatch } from "../exec/scan.ts";
import type { RunContext, Sink } from "../exec/sink.ts";
import { type Aggregate, type AggregateCall, type Pipeline, stateTypes } from "../plan/plan.ts";
import { Evaluator } from "./evaluate.ts";
import { batchOf, type Row, RowCursor, rowsOf, type Usage } from "./rows.ts";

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

export class InterpretedAggregate implements Sink {
  readonly done = false;
  readonly #spec: Aggregate;
  readonly #cursor: RowCursor;
  readonly #formulas: Evaluator;
  readonly #root: Node = {};
  readonly #groups: Group[] = [];
  readonly #monitor: MemoryMonitor;
  #maps = 0;

  constructor(pipeline: Pipeline<Aggregate>, usage: Usage, { parameters, maxBytes }: RunContext) {
    this.#spec = pipeline.sink;
    this.#cursor = new RowCursor(pipeline, usage, parameters);
    this.#formulas = new Evaluator(usage.shared, parameters);
    const addGroup = (sum: number, { keys, slots }: Group): number => sum + GROUP_BYTES + sizeOf(keys) + sizeOf(slots);
    const measure = (): number => this.#groups.reduce(addGroup, this.#maps * MAP_BYTES);
    this.#monitor = new MemoryMonitor(maxBytes, 2 * stateTypes(pipeline.sink).length, measure);
    if (pipeline.sink.keys.length === 0) this.#groupOf([]);
  }

  update(batch: ScanBatch): void {
    const { keys, calls } = this.#spec;
    this.#cursor.forEach(batch, this, () => {
      const group = this.#groupOf(keys.map((key) => this.#cursor.evaluator.evaluate(key)));
      const inputs = calls.map((call) => this.#argumentsOf(call));
      inputs.forEach((args, i) => {
        if (args) this.#step(group, i, "update", args);
      });
      this.#monitor.count(1);
    });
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
    const rows = this.#groups.map(({ keys, slots }) => keys.concat(...slots));
    return batchOf(rows, stateTypes(this.#spec));
  }

  finish(): Batch[] {
    return [this.partial()];
  }

  /** Visits the slots of each call in each of a partial state's groups, beside this state's group for those keys. */
  #forEachCall(partial: Batch, visit: (group: Group, call: number, slots: Value[]) => void): void {
    const { keys, calls } = this.#spec;
    for (const row of rowsOf(partial, stateTypes(this.#spec))) {
      const group = this.#groupOf(row.slice(0, keys.length));
      let start = keys.length;
      calls.forEach(({ slots }, i) => {
        visit(group, i, row.slice(start, start + slots.length));
        start += slots.length;
      });
    }
    this.#monitor.countMerged(partial);
  }

  /** The call's arguments in the current row, or undefined if the call skips that row. */
  #argumentsOf({ filter, args, acceptsNulls }: AggregateCall): Row | undefined {
    const { evaluator } = this.#cursor;
    if (filter && evaluator.evaluate(filter) !== true) return undefined;
    const values = args.map((arg) => evaluator.evaluate(arg));
    return acceptsNulls || !values.includes(null) ? values : undefined;
  }

  #step(group: Group, call: number, formula: "update" | "merge", others: Row): void {
    const kept = group.slots[call];
    const { slots } = this.#spec.calls[call];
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
      const slots = this.#spec.calls.map((call) => call.slots.map(({ initial }) => initial));
      node.group = { keys: keys.map((key) => (key === 0 ? 0 : key)), slots };
      this.#groups.push(node.group);
    }
    return node.group;
  }
}
