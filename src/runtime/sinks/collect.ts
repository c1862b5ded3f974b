import type { DataType, Value } from "../../types/types.ts";
import { compareValues } from "../collections/order.ts";
import { type Batch, type Column, valueAt } from "../column.ts";
import type { ParameterValues, StageState } from "../execution.ts";
import { concatBatches, isTyped, slice, take, takeRows } from "../gather.ts";
import { CHUNK, type Frame, type GeneratedLoop, Memos, type StageProgram } from "../loop.ts";
import { checkMemory, DEFAULT_MEMORY_BYTES, sizeOfItems } from "../memory.ts";
import { type ColumnShape, columnShapes, type Facts, measured, parameterFacts, type Shape } from "../shape.ts";
import type { Direction, SortColumn, sortedRows } from "../sort.ts";
import { bytesOfObjects, bytesPerRow, createVector, grown, growVector, type VectorShape } from "../vector.ts";
import { bindLoop, type Site } from "../warmth.ts";
import { after, type Count, type RowWindow, rowWindow } from "../window.ts";
import { rangeOfRows } from "../zones.ts";

/** A projection under one set of assumptions. */
export interface Projection {
  /** Where each column comes from: the input, whose rows are then only copied, or a vector that the loop computes. */
  readonly columns: readonly ({ readonly input: number } | { readonly vector: number })[];
  readonly vectors: readonly VectorShape[];
  /** Whether the loop drops rows, and so notes those that it keeps. */
  readonly filters: boolean;
  /** Whether the loop has a cutoff, and may be run on any row without harm. */
  readonly probes: boolean;
  /** Left out when there is nothing to compute. */
  readonly loop: GeneratedLoop | undefined;
}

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

/** A compiled projection, with its sorting and its limit. */
export class CollectState implements StageState {
  readonly #program: CollectProgram;
  /** The query's, and last the first sort key of the last row that LIMIT would keep so far, or null. */
  readonly #parameters: Value[];
  readonly #parameterFacts: readonly Facts[];
  readonly #maxBytes: number;
  /** The dictionary of each column's last piece, which the next may share. */
  readonly #dictionaries: Column["dictionary"][] = [];
  #bytes = 0;
  #window: RowWindow;
  #memos = new Memos();
  #pieces: Batch[] = [];
  #length = 0;
  #sorted = true;

  constructor(program: CollectProgram, parameters: ParameterValues, maxBytes = DEFAULT_MEMORY_BYTES) {
    this.#program = program;
    this.#maxBytes = maxBytes;
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
    this.#parameters.push(null);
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

    const { end: wanted } = this.#window;
    const tail = length - Math.max(FIRST_SEGMENT, 2 * wanted);
    if (projection.probes && tail > LONGEST_SEGMENT) this.#probe(this.#project(projection, batch, tail, length, site));
    let step = order.length > 0 && wanted < length ? FIRST_SEGMENT : length;
    for (let start = 0; start < length && !this.done; step = Math.min(2 * step, LONGEST_SEGMENT)) {
      const end = Math.min(length, start + Math.max(step, order.length > 0 ? wanted : 0));
      if (!this.#isHopeless(projection, batch, start, end))
        this.#append(this.#project(projection, batch, start, end, site));
      start = end;
    }
  }

  /**
   * Takes a cutoff from the batch's last rows, or in a batch that is sorted the wrong way every row would beat the one
   * before. They are still to come, so the cutoff is the next key that is worse than all which could be kept.
   */
  #probe(rows: Batch): void {
    const [key] = this.#sortKeys(rows);
    const values = Array.from(this.#program.sort?.([key], rows.length, rows.length) ?? [], (row) =>
      valueAt(key.column, key.type, row),
    );
    const [kept, ...rest] = values.slice(this.#window.end - 1);
    const worse = rest.find((value) => value !== null && compareValues(value, kept) !== 0);
    if (worse !== undefined) this.#cutAt(worse);
  }

  /** Whether a table's statistics show that every row of the segment is worse than the cutoff. */
  #isHopeless({ probes, columns }: Projection, batch: Batch, start: number, end: number): boolean {
    const { order } = this.#program;
    const cutoff = this.#parameters[this.#parameterFacts.length];
    if (!probes || !batch.frozen || cutoff === null || batch.length <= LONGEST_SEGMENT) return false;
    const key = columns[columns.length - order.length];
    const bounds = "input" in key ? rangeOfRows(batch.columns[key.input], start, end) : undefined;
    return bounds !== undefined && (order[0].descending ? bounds.max < Number(cutoff) : bounds.min > Number(cutoff));
  }

  #cutAt(cutoff: Value): void {
    const position = this.#parameterFacts.length;
    // A memo may hold how a dictionary's entries compare with the old cutoff.
    if (cutoff !== this.#parameters[position]) this.#memos = new Memos();
    this.#parameters[position] = cutoff;
  }

  #sortKeys({ columns }: Batch): SortColumn[] {
    const { types, order } = this.#program;
    const first = types.length - order.length;
    return order.map((direction, i) => ({ ...direction, column: columns[first + i], type: types[first + i] }));
  }

  /** The rows that a segment of the batch gives. */
  #project(projection: Projection, batch: Batch, start: number, stop: number, site: Site | undefined): Batch {
    const { columns, length, frozen } = batch;
    const end = projection.filters ? stop : Math.min(stop, start + this.#room);
    const { vectors, rows, count } = this.#runLoop(projection, batch, start, end, site);
    const kept = rows?.subarray(0, count);
    const output = projection.columns.map((source, position): Column => {
      if ("input" in source) {
        const column = columns[source.input];
        if (!kept && frozen && end - start === length) return column;
        return this.#holdCopy(kept ? take(column, kept) : slice(column, start, end), position, frozen);
      }
      const { values, nulls } = vectors[source.vector];
      return kept
        ? slice({ values, nulls }, 0, kept.length)
        : { values, nulls: nulls?.includes(1) ? nulls : undefined };
    });
    return { length: kept?.length ?? end - start, columns: output };
  }

  /** Fills the computed columns and, if the loop filters, notes the rows that it keeps. Those vectors grow as they fill. */
  #runLoop(
    { loop: generated, filters, vectors: shapes }: Projection,
    { columns }: Batch,
    start: number,
    end: number,
    site: Site | undefined,
  ): Frame {
    let capacity = filters ? Math.min(end - start, CHUNK) : end - start;
    const rowBytes = bytesPerRow(shapes);
    checkMemory(this.#bytes + capacity * rowBytes, this.#maxBytes);
    const vectors = shapes.map((shape) => createVector(shape, capacity));
    const rows = filters ? new Int32Array(capacity) : undefined;
    const limit = Math.min(this.#room, end - start);
    const memos = generated ? this.#memos.of(generated) : [];
    const frame = { columns, parameters: this.#parameters, vectors, memos, rows, count: 0, limit } satisfies Frame;
    if (!generated) return frame;

    const loop = bindLoop(generated, frame, this.#program.reads, site, []);
    for (let from = start, to = start; from < end && frame.count < limit; from = to) {
      to = Math.min(end, from + loop.chunk);
      if (frame.rows && frame.count + to - from > capacity) {
        // The rows so far tell how many the whole will keep.
        const expected = Math.ceil((1.05 * frame.count * (end - start)) / (from - start)) + CHUNK;
        const affordable = Math.ceil(this.#maxBytes / rowBytes) + CHUNK;
        capacity = Math.min(Math.max(2 * capacity, Math.min(expected, 64 * capacity)), end - start, affordable);
        frame.rows = grown(frame.rows, capacity);
        for (const vector of vectors) growVector(vector, capacity);
      }
      const { count } = frame;
      loop.run(frame, from, to);
      this.#hold((frame.count - count) * rowBytes);
      for (const vector of vectors) this.#hold(bytesOfObjects(vector, count, frame.count));
    }
    return frame;
  }

  #hold(bytes: number): void {
    this.#bytes += bytes;
    checkMemory(this.#bytes, this.#maxBytes);
  }

  /** Counts a copy of some rows. The strings of a `frozen` batch would be there without it. */
  #holdCopy(column: Column, position: number, frozen = false): Column {
    const { values, dictionary } = column;
    this.#hold(isTyped(values) ? values.byteLength : 8 * values.length);
    if (frozen) return column;
    this.#hold(bytesOfObjects(column, 0, values.length));
    if (dictionary && dictionary !== this.#dictionaries[position])
      this.#hold(sizeOfItems(dictionary, Math.max(0, dictionary.length - values.length)));
    this.#dictionaries[position] = dictionary;
    return column;
  }

  merge(partial: Batch): void {
    const rows = rowsOf(partial, 0, Math.min(partial.length, this.#room));
    this.#append({ ...rows, columns: rows.columns.map((column, position) => this.#holdCopy(column, position)) });
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  drain(): Batch {
    const output = this.output();
    this.#window = after(this.#window, this.#length);
    this.#pieces = [];
    this.#length = 0;
    this.#bytes = 0;
    return output;
  }

  partial(): Batch {
    let rows = concatBatches(this.#pieces, this.#program.types);
    if (!this.#sorted && this.#program.sort) {
      const keys = this.#sortKeys(rows);
      const rowBytes = keys.reduce((sum, { column }) => sum + (isTyped(column.values) ? 8 : RANK_BYTES), SORT_BYTES);
      checkMemory(this.#bytes + rows.length * rowBytes, this.#maxBytes);
      rows = takeRows(rows, this.#program.sort(keys, rows.length, this.#window.end));
      const [{ column, type }] = this.#sortKeys(rows);
      if (rows.length === this.#window.end) this.#cutAt(valueAt(column, type, rows.length - 1));
    }
    this.#pieces = rows.length > 0 ? [rows] : [];
    this.#bytes *= rows.length / Math.max(1, this.#length);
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
