import { isTyped } from "../../columns/arrays.ts";
import { type Batch, valueAt } from "../../columns/column.ts";
import { concatBatches, slice, takeRows } from "../../columns/gather.ts";
import type { SortColumn, sortedRows } from "../../columns/sort.ts";
import type { Direction } from "../../core/collections/order.ts";
import type { DataType } from "../../core/types/types.ts";
import { after, type Count, type RowWindow, rowWindow } from "../limit.ts";
import type { StageProgram } from "../loops/loop.ts";
import { type ColumnShape, columnShapes, type Facts, measured, parameterFacts, type Shape } from "../loops/shape.ts";
import { DEFAULT_MEMORY_BYTES } from "../memory.ts";
import type { ParameterValues, StageState } from "../sink.ts";
import { areWorse, cutoffAfter } from "./cutoff.ts";
import { Holdings } from "./memory-tracker.ts";
import { type Projection, Projector } from "./projection.ts";

export interface CollectProgram extends StageProgram {
  /** The output's columns, and then the sort keys. */
  readonly types: readonly DataType[];
  readonly order: readonly Direction[];
  /** Given only with an order, so that a standalone module without one holds no sorting. */
  readonly sort: typeof sortedRows | undefined;
  readonly offset: Count;
  readonly limit: Count;
  /** For a batch with this storage and these nulls, within the ranges that are assumed. */
  specialise(columns: readonly ColumnShape[], assumed: Shape<Facts>): Projection;
}

/** Under ORDER BY with LIMIT, the rows that cannot be among the first are dropped after each segment of this size. */
const FIRST_SEGMENT = 1 << 11;
const LONGEST_SEGMENT = 1 << 16;

/** What sorting takes for each row, and beyond that for each string or bigint that must first be ranked. */
const SORT_BYTES = 16;
const RANK_BYTES = 160;

/** Keeps the rows that a compiled projection gives, in their order and up to their limit. */
export class CollectState implements StageState {
  readonly #program: CollectProgram;
  readonly #parameterFacts: readonly Facts[];
  readonly #holdings: Holdings;
  readonly #projector: Projector;
  #window: RowWindow;
  #pieces: Batch[] = [];
  #length = 0;
  #sorted = true;

  constructor(program: CollectProgram, parameters: ParameterValues, maxBytes = DEFAULT_MEMORY_BYTES) {
    this.#program = program;
    const values = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(values[i], type));
    this.#holdings = new Holdings(maxBytes);
    this.#projector = new Projector(program.reads, values, this.#holdings);
    this.#window = rowWindow(program.offset, program.limit, parameters);
  }

  get done(): boolean {
    return this.#room <= 0;
  }

  /** How many more rows can matter. */
  get #room(): number {
    const { end } = this.#window;
    return this.#program.order.length > 0 && end > 0 ? Number.POSITIVE_INFINITY : end - this.#length;
  }

  update(given: Batch): void {
    const { length } = given;
    if (length === 0 || this.done) return;
    const { reads, warmth, order } = this.#program;
    const batch = measured(given, reads);
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    const projection = this.#program.specialise(shape.columns, warmth.assume(shape, length));
    const site = warmth.visit(batch.columns, reads, length);
    const project = (from: number, to: number): Batch =>
      this.#projector.project(projection, batch, from, to, this.#room, site);

    const { end: wanted } = this.#window;
    const tail = length - Math.max(FIRST_SEGMENT, 2 * wanted);
    if (projection.probes && tail > LONGEST_SEGMENT) this.#probe(project(tail, length));
    let step = order.length > 0 && wanted < length ? FIRST_SEGMENT : length;
    for (let start = 0; start < length && !this.done; step = Math.min(2 * step, LONGEST_SEGMENT)) {
      const end = Math.min(length, start + Math.max(step, order.length > 0 ? wanted : 0));
      if (!this.#isHopeless(projection, batch, start, end)) this.#append(project(start, end));
      start = end;
    }
  }

  /** Takes a cutoff from a batch's last rows, or in one that is sorted the wrong way each row would beat the last. */
  #probe(rows: Batch): void {
    const [key] = this.#sortKeys(rows);
    const cutoff = cutoffAfter(key, this.#program.sort?.([key], rows.length, rows.length) ?? [], this.#window.end);
    if (cutoff !== undefined) this.#projector.cutAt(cutoff);
  }

  /** Whether a segment of a large table can be passed over unread. */
  #isHopeless({ probes, columns }: Projection, batch: Batch, start: number, end: number): boolean {
    if (!probes || !batch.immutable || batch.length <= LONGEST_SEGMENT) return false;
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
    this.#append({
      ...rows,
      columns: rows.columns.map((column, position) => this.#holdings.addCopy(column, position)),
    });
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  drain(): Batch {
    const output = this.output();
    this.#window = after(this.#window, this.#length);
    this.#pieces = [];
    this.#length = 0;
    this.#holdings.keep(0);
    return output;
  }

  partial(): Batch {
    let rows = concatBatches(this.#pieces, this.#program.types);
    if (!this.#sorted && this.#program.sort) {
      const keys = this.#sortKeys(rows);
      const rowBytes = keys.reduce((sum, { column }) => sum + (isTyped(column.values) ? 8 : RANK_BYTES), SORT_BYTES);
      this.#holdings.checkRoom(rows.length * rowBytes);
      rows = takeRows(rows, this.#program.sort(keys, rows.length, this.#window.end));
      const [{ column, type }] = this.#sortKeys(rows);
      if (rows.length === this.#window.end) this.#projector.cutAt(valueAt(column, type, rows.length - 1));
    }
    this.#pieces = rows.length > 0 ? [rows] : [];
    this.#holdings.keep(rows.length / Math.max(1, this.#length));
    this.#length = rows.length;
    this.#sorted = true;
    return rows;
  }

  output(): Batch {
    const { columns, length } = this.partial();
    const visible = { columns: columns.slice(0, columns.length - this.#program.order.length), length };
    return rowsOf(visible, Math.min(length, this.#window.start), length);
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
