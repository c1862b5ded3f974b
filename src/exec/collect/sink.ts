import { isTyped } from "../../columns/arrays.ts";
import { type Batch, valueAt } from "../../columns/column.ts";
import { concatBatches, slice, takeRows } from "../../columns/gather.ts";
import type { SortColumn, sortedRows } from "../../columns/sort.ts";
import type { Direction } from "../../core/collections/order.ts";
import type { DataType } from "../../core/types/types.ts";
import type { ExecutablePipeline } from "../executor.ts";
import { after, type Count, type RowWindow, rowWindow } from "../limit.ts";
import { LoopCache } from "../loops/cache.ts";
import type { GeneratedLoop, Signature } from "../loops/loop.ts";
import { type ColumnShape, columnShapes, type Facts, measured, parameterFacts, type Shape } from "../loops/shape.ts";
import { type ScanBatch, selectionOf } from "../scan.ts";
import type { RunContext, Sink } from "../sink.ts";
import { thresholds } from "../thresholds.ts";
import { areWorse, cutoffAfter } from "./cutoff.ts";
import { MemoryTracker } from "./memory-tracker.ts";
import { type Projection, Projector } from "./projection.ts";

export interface CollectProgram<L extends GeneratedLoop = GeneratedLoop> extends Signature {
  /** The output's columns, and then the sort keys. */
  readonly types: readonly DataType[];
  readonly order: readonly Direction[];
  /** Given only with an order, so that a standalone module without one holds no sorting. */
  readonly sort: typeof sortedRows | undefined;
  readonly offset: Count;
  readonly limit: Count;
  /** For a batch with this storage and these nulls, within the ranges that are assumed. */
  specialise(columns: readonly ColumnShape[], assumed: Shape<Facts>): Projection<L>;
}

/** What sorting takes for each row, and beyond that for each string or bigint that must first be ranked. */
const SORT_BYTES = 16;
const RANK_BYTES = 160;

export function collectPipeline(program: CollectProgram): ExecutablePipeline {
  const cache = new LoopCache(program.reads);
  return { streaming: program.order.length === 0, start: (context) => new CollectSink(program, cache, context) };
}

/** Keeps the rows that a compiled projection gives, in their order and up to their limit. */
class CollectSink implements Sink {
  readonly #program: CollectProgram;
  readonly #cache: LoopCache;
  readonly #parameterFacts: readonly Facts[];
  readonly #memory: MemoryTracker;
  readonly #projector: Projector;
  #window: RowWindow;
  #pieces: Batch[] = [];
  #length = 0;
  #sorted = true;

  constructor(program: CollectProgram, cache: LoopCache, { parameters, maxBytes }: RunContext) {
    this.#program = program;
    this.#cache = cache;
    const values = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(values[i], type));
    this.#memory = new MemoryTracker(maxBytes);
    this.#projector = new Projector(cache, values, this.#memory);
    this.#window = rowWindow(program.offset, program.limit, parameters);
  }

  get done(): boolean {
    return this.#room <= 0;
  }

  /** How many more rows can matter. */
  get #room(): number {
    const { end } = this.#window;
    return this.#program.order.length > 0 && end > 0 ? Infinity : end - this.#length;
  }

  update(given: ScanBatch): void {
    const { from: first, to: last } = selectionOf(given);
    if (first === last || this.done) return;
    const { reads, order } = this.#program;
    const { firstSegmentRows, longestSegmentRows } = thresholds;
    const batch = measured(given, reads);
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    const projection = this.#program.specialise(shape.columns, this.#cache.assume(shape, batch));
    const conformed = projection.loop?.conform?.(batch.columns) ?? batch.columns;
    const project = (from: number, to: number): Batch =>
      this.#projector.project(projection, batch, conformed, { from, to }, this.#room);

    const { end: wanted } = this.#window;
    const tail = last - Math.max(firstSegmentRows, 2 * wanted);
    if (projection.maySkip && tail - first > longestSegmentRows) this.#cutoffFromTail(project(tail, last));
    let step = order.length > 0 && wanted < last - first ? firstSegmentRows : last;
    for (let start = first; start < last && !this.done; step = Math.min(2 * step, longestSegmentRows)) {
      const end = Math.min(last, start + Math.max(step, order.length > 0 ? wanted : 0));
      if (!this.#canSkip(projection, batch, start, end)) this.#append(project(start, end));
      start = end;
    }
  }

  /** Takes a first cutoff from a batch's last rows. Otherwise every row of a batch in reverse order would be kept. */
  #cutoffFromTail(rows: Batch): void {
    const [key] = this.#sortKeys(rows);
    const cutoff = cutoffAfter(key, this.#program.sort?.([key], rows.length, rows.length) ?? [], this.#window.end);
    if (cutoff !== undefined) this.#projector.cutAt(cutoff);
  }

  /** Whether a large table's zone map shows that no row of the segment can reach the top. */
  #canSkip({ maySkip, columns }: Projection, batch: Batch, start: number, end: number): boolean {
    if (!maySkip || !batch.immutable || batch.length <= thresholds.longestSegmentRows) return false;
    const { order } = this.#program;
    const key = columns[columns.length - order.length];
    return "input" in key && areWorse(batch.columns[key.input], start, end, order[0], this.#projector.cutoff);
  }

  #sortKeys({ columns }: Batch): SortColumn[] {
    const { types, order } = this.#program;
    const first = types.length - order.length;
    return order.map((direction, i) => ({ ...direction, column: columns[first + i], type: types[first + i] }));
  }

  merge(partial: Batch): void {
    const rows = rowsOf(partial, 0, Math.min(partial.length, this.#room));
    const columns = rows.columns.map((column, position) => this.#memory.addCopy(column, position));
    this.#append({ ...rows, columns });
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  partial(): Batch {
    let rows = concatBatches(this.#pieces, this.#program.types);
    if (!this.#sorted && this.#program.sort) {
      const keys = this.#sortKeys(rows);
      const rowBytes = keys.reduce((sum, { column }) => sum + (isTyped(column.values) ? 8 : RANK_BYTES), SORT_BYTES);
      this.#memory.checkRoom(rows.length * rowBytes);
      rows = takeRows({ ...rows, immutable: true }, this.#program.sort(keys, rows.length, this.#window.end));
      const [{ column, type }] = this.#sortKeys(rows);
      if (rows.length === this.#window.end) this.#projector.cutAt(valueAt(column, type, rows.length - 1));
    }
    this.#pieces = rows.length > 0 ? [rows] : [];
    this.#memory.keep(rows.length / Math.max(1, this.#length));
    this.#length = rows.length;
    this.#sorted = true;
    return rows;
  }

  finish(consume: boolean): Batch[] {
    const { columns, length } = this.partial();
    const visible = { columns: columns.slice(0, columns.length - this.#program.order.length), length };
    const output = rowsOf(visible, Math.min(length, this.#window.start), length);
    if (consume) {
      this.#window = after(this.#window, length);
      this.#pieces = [];
      this.#length = 0;
      this.#memory.keep(0);
    }
    return [output];
  }

  #append(rows: Batch): void {
    if (rows.length === 0) return;
    this.#pieces.push(rows);
    this.#length += rows.length;
    this.#sorted = this.#program.order.length === 0;
    if (this.#length >= 2 * this.#window.end + 64) this.partial();
  }
}

function rowsOf(batch: Batch, from: number, to: number): Batch {
  if (from === 0 && to === batch.length) return batch;
  return { length: to - from, columns: batch.columns.map((column) => slice(column, from, to)) };
}
