import type { DataType, Value } from "../../types/types.ts";
import type { Batch, Column } from "../column.ts";
import type { ParameterValues, StageState } from "../execution.ts";
import { concatBatches, slice, take, takeRows } from "../gather.ts";
import { bindLoop, CHUNK, type Frame, type GeneratedLoop, type Memo, type StageProgram } from "../loop.ts";
import { columnShapes, type Facts, parameterFacts, type Shape, widened } from "../shape.ts";
import { type Direction, sortedRows } from "../sort.ts";
import { createVector, grown, growVector, type VectorShape } from "../vector.ts";
import { after, type Count, type RowWindow, rowWindow } from "../window.ts";

/** A projection under one set of assumptions. */
export interface Projection {
  /** Where each column comes from: the input, whose rows are then only copied, or a vector that the loop computes. */
  readonly columns: readonly ({ readonly input: number } | { readonly vector: number })[];
  readonly vectors: readonly VectorShape[];
  /** Whether the loop drops rows, and so notes those that it keeps. */
  readonly filters: boolean;
  /** Left out when there is nothing to compute. */
  readonly loop: GeneratedLoop | undefined;
}

export interface CollectProgram extends StageProgram {
  /** The output's columns, and then the sort keys. */
  readonly types: readonly DataType[];
  readonly order: readonly Direction[];
  readonly offset: Count;
  readonly limit: Count;
  specialise(shape: Shape): Projection;
}

/** Under ORDER BY with LIMIT, the rows that cannot be among the first are dropped after this many more. */
const SEGMENT = 1 << 16;

/** A compiled projection, with its sorting and its limit. */
export class CollectState implements StageState {
  readonly #program: CollectProgram;
  readonly #parameters: readonly Value[];
  readonly #parameterFacts: readonly Facts[];
  #window: RowWindow;
  readonly #memos = new Map<GeneratedLoop | undefined, Memo[]>();
  #pieces: Batch[] = [];
  #length = 0;
  #sorted = true;

  constructor(program: CollectProgram, parameters: ParameterValues) {
    this.#program = program;
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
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

  update(batch: Batch): void {
    const { columns, length } = batch;
    if (length === 0 || this.done) return;
    const { reads, warmth, order } = this.#program;
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    const projection = this.#program.specialise(widened(shape, warmth.assume(shape, length)));
    const site = warmth.visit(columns, reads, length);
    const memos = this.#memos.get(projection.loop) ?? [];
    this.#memos.set(projection.loop, memos);

    const chunk = projection.loop?.chunk ?? CHUNK;
    const step = order.length > 0 && this.#window.end < length ? Math.max(SEGMENT, this.#window.end) : length;
    for (let start = 0; start < length; start += step) {
      const end = Math.min(length, start + step, projection.filters ? length : start + this.#room);
      let capacity = projection.filters ? Math.min(end - start, CHUNK) : end - start;
      const vectors = projection.vectors.map((vector) => createVector(vector, capacity));
      const rows = projection.filters ? new Int32Array(capacity) : undefined;
      const limit = Math.min(this.#room, end - start);
      const frame = { columns, parameters: this.#parameters, vectors, memos, rows, count: 0, limit } satisfies Frame;
      const loop = projection.loop && bindLoop(projection.loop, frame, reads, site, []);
      for (let from = start; loop && from < end && frame.count < limit; from += chunk) {
        const to = Math.min(end, from + chunk);
        if (frame.rows && frame.count + to - from > capacity) {
          capacity = Math.min(2 * capacity, end - start);
          frame.rows = grown(frame.rows, capacity);
          for (const vector of vectors) growVector(vector, capacity);
        }
        loop(frame, from, to);
      }

      const kept = frame.rows?.subarray(0, frame.count);
      const count = kept?.length ?? end - start;
      const output = projection.columns.map((source): Column => {
        if ("input" in source) {
          const column = columns[source.input];
          return kept ? take(column, kept) : batch.frozen && count === length ? column : slice(column, start, end);
        }
        const { values, nulls } = vectors[source.vector];
        return kept ? slice({ values, nulls }, 0, count) : { values, nulls: nulls?.includes(1) ? nulls : undefined };
      });
      this.#append({ length: count, columns: output });
    }
  }

  merge(partial: Batch): void {
    this.#append(rowsOf(partial, 0, Math.min(partial.length, this.#room)));
  }

  load(partial: Batch): void {
    this.merge(partial);
  }

  drain(): Batch {
    const output = this.output();
    this.#window = after(this.#window, this.#length);
    this.#pieces = [];
    this.#length = 0;
    return output;
  }

  partial(): Batch {
    const { types, order } = this.#program;
    let rows = concatBatches(this.#pieces, types);
    if (!this.#sorted) {
      const first = types.length - order.length;
      const keys = order.map((direction, i) => ({
        ...direction,
        column: rows.columns[first + i],
        type: types[first + i],
      }));
      rows = takeRows(rows, sortedRows(keys, rows.length, this.#window.end));
    }
    this.#pieces = rows.length > 0 ? [rows] : [];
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
    if (this.#length >= 2 * this.#window.end + CHUNK) this.partial();
  }
}

function rowsOf(batch: Batch, from: number, to: number): Batch {
  if (from === 0 && to === batch.length) return batch;
  return { length: to - from, columns: batch.columns.map((column) => slice(column, from, to)) };
}
