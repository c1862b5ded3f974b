import type { Batch } from "../columns/column.ts";
import { sizeOf } from "../columns/size.ts";
import type { Value } from "../core/types/types.ts";
import { compareStrings } from "../core/values/text.ts";
import { after, type RowWindow, rowWindow } from "../exec/limit.ts";
import { MemoryMonitor } from "../exec/memory.ts";
import type { ScanBatch } from "../exec/scan.ts";
import type { RunContext, Sink } from "../exec/sink.ts";
import { type Collect, countOf, keptBy, type Pipeline, type SortKey, stateTypes } from "../plan/plan.ts";
import { batchOf, type Row, RowCursor, rowsOf, type Usage } from "./rows.ts";

export class InterpretedCollect implements Sink {
  readonly #spec: Collect;
  readonly #cursor: RowCursor;
  #window: RowWindow;
  /** Each row holds the columns and then the sort keys. */
  #rows: Row[] = [];
  readonly #monitor: MemoryMonitor;

  constructor(pipeline: Pipeline<Collect>, usage: Usage, { parameters, maxBytes }: RunContext) {
    this.#spec = pipeline.sink;
    this.#cursor = new RowCursor(pipeline, usage, parameters);
    this.#monitor = new MemoryMonitor(maxBytes, stateTypes(pipeline.sink).length, () => this.#measure());
    this.#window = rowWindow(countOf(pipeline.sink.offset), countOf(pipeline.sink.limit), parameters);
  }

  get done(): boolean {
    const { end } = this.#window;
    return end === 0 || (this.#spec.order.length === 0 && this.#rows.length >= end);
  }

  update(batch: ScanBatch): void {
    const exprs = keptBy(this.#spec);
    this.#cursor.forEach(batch, this, () => {
      this.#rows.push(exprs.map((expr) => this.#cursor.evaluator.evaluate(expr)));
      this.#monitor.count(1);
    });
  }

  merge(partial: Batch): void {
    for (const row of rowsOf(partial, stateTypes(this.#spec))) {
      if (this.done) return;
      this.#rows.push(row);
      this.#monitor.count(1);
    }
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  partial(): Batch {
    return batchOf(this.#leading(), stateTypes(this.#spec));
  }

  finish(consume: boolean): Batch[] {
    const types = this.#spec.columns.map(({ type }) => type);
    const output = batchOf(this.#leading().slice(this.#window.start), types);
    if (consume) this.#window = after(this.#window, this.#rows.splice(0).length);
    return [output];
  }

  /** What the rows take, once those that a LIMIT rules out are dropped. */
  #measure(): number {
    if (this.#rows.length > this.#window.end) this.#rows = this.#leading();
    return sizeOf(this.#rows);
  }

  #leading(): Row[] {
    const { columns, order } = this.#spec;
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
