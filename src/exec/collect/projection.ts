import { grown } from "../../columns/arrays.ts";
import { type Batch, type Column, withNulls } from "../../columns/column.ts";
import { slice, take } from "../../columns/gather.ts";
import type { Value } from "../../core/types/types.ts";
import type { LoopCache } from "../loops/cache.ts";
import { type Frame, type GeneratedLoop, MAX_CHUNK_ROWS, Memos } from "../loops/loop.ts";
import { bytesOfObjects, bytesPerRow, createVector, growVector, type VectorShape } from "../loops/vector.ts";
import { type ScanBatch, type Split, withColumns } from "../scan.ts";
import { thresholds } from "../thresholds.ts";
import type { MemoryTracker } from "./memory-tracker.ts";

/** A projection under one set of assumptions. */
export interface Projection<L extends GeneratedLoop = GeneratedLoop> {
  /** Where each column comes from: the input, whose rows are then only copied, or a vector that the loop computes. */
  readonly columns: readonly ({ readonly input: number } | { readonly vector: number })[];
  readonly vectors: readonly VectorShape[];
  /** Whether the loop drops or repeats rows, and so notes the input row of each that it gives. */
  readonly filters: boolean;
  /** The most rows that one input row can become. */
  readonly fanOut: number;
  /** The loop has a cutoff and cannot fail, so rows may be skipped or read out of order. */
  readonly maySkip: boolean;
  /** Left out when there is nothing to compute. */
  readonly loop: L | undefined;
}

/** Runs one sink's projections. */
export class Projector {
  readonly #cache: LoopCache;
  /** The query's, and last the cutoff. */
  readonly #parameters: Value[];
  readonly #memory: MemoryTracker;
  #memos = new Memos();

  constructor(cache: LoopCache, parameters: readonly Value[], memory: MemoryTracker) {
    this.#cache = cache;
    this.#parameters = [...parameters, null];
    this.#memory = memory;
  }

  /** A loop that has a cutoff drops the rows whose first sort key is worse than this. It is null until there is one. */
  get cutoff(): Value {
    return this.#parameters[this.#parameters.length - 1];
  }

  cutAt(cutoff: Value): void {
    // A memo may hold how a dictionary's entries compare with the old cutoff.
    if (cutoff !== this.cutoff) this.#memos = new Memos();
    this.#parameters[this.#parameters.length - 1] = cutoff;
  }

  /** The rows that a segment of the batch gives, up to `room` of them. The loop reads the `conformed` columns. */
  project(projection: Projection, batch: ScanBatch, conformed: readonly Column[], segment: Split, room: number): Batch {
    const { from: start, to: stop } = segment;
    const { columns, length, immutable } = batch;
    const end = projection.filters ? stop : Math.min(stop, start + room);
    const input = withColumns(batch, conformed);
    const { vectors, rows, count } = this.#runLoop(projection, input, start, end, room);
    const kept = rows?.subarray(0, count);
    const output = projection.columns.map((source, position): Column => {
      if ("input" in source) {
        const column = columns[source.input];
        if (!kept && immutable && end - start === length) return column;
        return this.#memory.addCopy(kept ? take(column, kept) : slice(column, start, end), position, immutable);
      }
      const { values, nulls } = vectors[source.vector];
      return kept ? slice({ values, nulls }, 0, kept.length) : { values, nulls: withNulls(nulls) };
    });
    return { length: kept?.length ?? end - start, columns: output };
  }

  /** Fills the computed columns and, if the loop filters, notes the rows that it keeps. Those vectors grow as they fill. */
  #runLoop(
    { loop: generated, filters, fanOut, vectors: shapes }: Projection,
    batch: ScanBatch,
    start: number,
    end: number,
    room: number,
  ): Frame {
    const most = (end - start) * fanOut;
    let capacity = filters ? Math.min(most, thresholds.chunkRows * fanOut) : most;
    const rowBytes = bytesPerRow(shapes);
    this.#memory.checkRoom(capacity * rowBytes);
    const vectors = shapes.map((shape) => createVector(shape, capacity, true));
    const rows = filters ? new Int32Array(capacity) : undefined;
    const limit = Math.min(room, most);
    const memos = generated ? this.#memos.of(generated) : [];
    const { columns } = batch;
    const parameters = this.#parameters;
    const frame = { columns, offset: 0, parameters, vectors, memos, rows, count: 0, limit } satisfies Frame;
    if (!generated) return frame;

    const loop = this.#cache.bind(generated, frame, batch);
    for (let from = start, to = start; from < end && frame.count < limit; from = to) {
      to = Math.min(end, from + loop.chunk);
      if (frame.rows && frame.count + (to - from) * fanOut > capacity) {
        // The rows so far tell how many the whole will keep.
        const expected = Math.ceil((1.05 * frame.count * (end - start)) / (from - start)) + MAX_CHUNK_ROWS;
        const affordable = Math.ceil(this.#memory.maxBytes / rowBytes) + MAX_CHUNK_ROWS;
        capacity = Math.min(Math.max(2 * capacity, Math.min(expected, 64 * capacity)), most, affordable);
        frame.rows = grown(frame.rows, capacity);
        for (const vector of vectors) growVector(vector, capacity);
      }
      const { count } = frame;
      loop.run(from, to);
      this.#memory.add((frame.count - count) * rowBytes);
      for (const vector of vectors) this.#memory.add(bytesOfObjects(vector, count, frame.count));
    }
    return frame;
  }
}
