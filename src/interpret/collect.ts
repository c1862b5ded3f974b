import type { Batch } from "../columns/column.ts";
import { sizeOf } from "../columns/size.ts";
import type { Value } from "../core/types/types.ts";
import { compareStrings } from "../core/values/text.ts";
import { after, type RowWindow, rowWindow } from "../exec/limit.ts";
import { Gauge } from "../exec/memory.ts";
import type { ParameterValues, StageState } from "../exec/sink.ts";
import { type Collect, countOf, type SortKey, type Stage, stateTypes } from "../plan/plan.ts";
import { batchOf, type Row, rowsOf, Scan, type Usage } from "./rows.ts";

export class InterpretedCollect implements StageState {
  readonly #sink: Collect;
  readonly #scan: Scan;
  #window: RowWindow;
  /** Each row holds the columns and then the sort keys. */
  #rows: Row[] = [];
  readonly #gauge: Gauge;

  constructor(stage: Stage<Collect>, usage: Usage, parameters: ParameterValues, maxBytes: number) {
    this.#sink = stage.sink;
    this.#scan = new Scan(stage, usage, parameters);
    this.#gauge = new Gauge(maxBytes, stateTypes(stage.sink).length, () => this.#measure());
    this.#window = rowWindow(countOf(stage.sink.offset), countOf(stage.sink.limit), parameters);
  }

  get done(): boolean {
    const { end } = this.#window;
    return end === 0 || (this.#sink.order.length === 0 && this.#rows.length >= end);
  }

  update(batch: Batch): void {
    const exprs = [...this.#sink.columns, ...this.#sink.order.map(({ expr }) => expr)];
    for (let row = 0; row < batch.length && !this.done; row++) {
      if (!this.#scan.accepts(batch, row)) continue;
      this.#rows.push(exprs.map((expr) => this.#scan.evaluator.evaluate(expr)));
      this.#gauge.count(1);
    }
  }

  merge(partial: Batch): void {
    for (const row of rowsOf(partial, stateTypes(this.#sink))) {
      if (this.done) return;
      this.#rows.push(row);
      this.#gauge.count(1);
    }
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  drain(): Batch {
    const output = this.output();
    this.#window = after(this.#window, this.#rows.splice(0).length);
    return output;
  }

  partial(): Batch {
    return batchOf(this.#leading(), stateTypes(this.#sink));
  }

  output(): Batch {
    const types = this.#sink.columns.map(({ type }) => type);
    return batchOf(this.#leading().slice(this.#window.start), types);
  }

  /** What the rows take, once those that a LIMIT rules out are dropped. */
  #measure(): number {
    if (this.#rows.length > this.#window.end) this.#rows = this.#leading();
    return sizeOf(this.#rows);
  }

  #leading(): Row[] {
    const { columns, order } = this.#sink;
    const compareRows = (a: Row, b: Row): number => {
      for (const [i, key] of order.entries()) {
        const difference = compare(a[columns.length + i], b[columns.length + i], key);
        if (difference !== 0) return difference;
      }
      return 0;
    };
    return this.#rows.toSorted(compareRows).slice(0, this.#window.end);
  }
}

function compare(a: Value, b: Value, { descending, nullsFirst }: SortKey): number {
  if (a === null || b === null) return (Number(a === null) - Number(b === null)) * (nullsFirst ? -1 : 1);
  return descending ? ascending(b, a) : ascending(a, b);
}

function ascending(a: NonNullable<Value>, b: NonNullable<Value>): number {
  if (typeof a === "string") return compareStrings(a, b as string);
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : a > b ? 1 : 0;
}
