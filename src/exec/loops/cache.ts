/**
 * Decides which copy of a loop reads a batch, and from which arrays.
 *
 * V8 compiles the arrays that a closure captured into its machine code, if it is the only closure of its function. That
 * makes a loop 3.3 times as fast on Node 20 and 1.9 on Node 24, but loading and optimising such a dedicated copy takes
 * milliseconds. So a loop starts as the shared copy, and gets a dedicated one once it has run over enough rows of the
 * same arrays. A `Table` and a file's scan bring the same arrays again by themselves. Other batches are copied into the
 * pipeline's input buffers.
 */

import { isTyped } from "../../columns/arrays.ts";
import type { Batch, Column } from "../../columns/column.ts";
import type { HashTable } from "../../columns/hash-table.ts";
import type { ScanBatch } from "../scan.ts";
import { thresholds } from "../thresholds.ts";
import { BoundLoop, CachedLoop } from "./bound-loop.ts";
import { InputBuffers } from "./buffers.ts";
import type { Frame, GeneratedLoop } from "./loop.ts";
import { type Facts, joinShapes, type Read, type Shape } from "./shape.ts";
import type { Vector } from "./vector.ts";

export interface Spare {
  readonly vectors: readonly Vector[];
  readonly table: HashTable | undefined;
}

/** A node of a trie over objects. Every level is weak, so a node lasts only as long as all the objects that lead to it. */
export class CacheNode {
  #children: WeakMap<object, CacheNode> | undefined;
  loop: CachedLoop | undefined;
  /** The arrays of a finished run. The next run uses them again, so that it needs no new closure. */
  spare: Spare | undefined;

  child(key: object): CacheNode {
    this.#children ??= new WeakMap();
    let node = this.#children.get(key);
    if (!node) {
      node = new CacheNode();
      this.#children.set(key, node);
    }
    return node;
  }

  /** The node that the columns' typed arrays lead to, and their plain ones too if a loop `keepsPlain` arrays alive. */
  descend(columns: readonly Column[], reads: readonly Read[], keepsPlain = false): CacheNode {
    let node: CacheNode = this;
    for (const { position } of reads) {
      const { values, nulls } = columns[position];
      if (keepsPlain || isTyped(values)) node = node.child(values);
      if (nulls) node = node.child(nulls);
    }
    return node;
  }
}

/** What a loop captures from its sink: some arrays, and some numbers, which are given as text. */
export interface Captures {
  readonly arrays: readonly object[];
  readonly numbers: string;
}

const NO_CAPTURES: Captures = { arrays: [], numbers: "" };

/** Keeps one pipeline's loops optimised from run to run. It holds code and scratch arrays, never an answer or an input. */
export class LoopCache {
  readonly #reads: readonly Read[];
  readonly #root = new CacheNode();
  readonly #buffers = new InputBuffers();
  readonly #usage = { rows: 0, isRunning: false };
  /** False once one of the loops has turned out not to check guessed ranges. */
  canGuess = true;
  #smallShapes: Shape<Facts> | undefined;

  constructor(reads: readonly Read[]) {
    this.#reads = reads;
  }

  /** What to assume for a batch. All small ones share one widening assumption, and so soon share one loop. */
  assume(shape: Shape, { length }: Batch): Shape<Facts> {
    if (length >= thresholds.smallBatchRows) return shape;
    this.#smallShapes = joinShapes(this.#smallShapes, shape);
    return this.#smallShapes;
  }

  /** Where a sink that reads this batch finds and leaves its spare arrays. */
  nodeFor(batch: Batch): CacheNode {
    return readsInPlace(batch) ? this.#root.descend(batch.columns, this.#reads) : this.#root;
  }

  /** The loop, ready to run over the batch. The frame must hold the batch's columns, as the loop's `conform` gives them. */
  bind(
    generated: GeneratedLoop,
    frame: Frame,
    batch: ScanBatch,
    { arrays, numbers } = NO_CAPTURES,
    incremental = false,
  ): BoundLoop {
    const reads = this.#reads;
    const usage = this.#usage;
    const inPlace = readsInPlace(batch) || Boolean(batch.reusesArrays || generated.split);
    const { length, expectedRows } = batch;
    const isLongRun =
      expectedRows === undefined
        ? length >= (incremental && !batch.immutable ? thresholds.bufferRows : thresholds.largeBatchRows)
        : expectedRows >= thresholds.dedicatedAfterRows;
    const isShortRun = expectedRows !== undefined || (!inPlace && usage.rows + length < thresholds.smallBatchRows);
    // A caller's function may run this very pipeline again, while the buffers and the cached closures are in use.
    if (usage.isRunning || (isShortRun && !isLongRun)) {
      const own = usage.isRunning ? { rows: 0, isRunning: false } : usage;
      return new BoundLoop(new CachedLoop(generated, numbers), frame, frame, own);
    }

    const columns = inPlace ? frame.columns : this.#buffers.substitute(frame.columns, reads);
    const captured = inPlace ? frame : { ...frame, columns };
    // A loop captures only typed arrays, but a split loop also keeps all that its last call read.
    let node = this.#root.descend(columns, reads, generated.split).child(generated);
    for (const array of arrays) node = node.child(array);
    if (node.loop?.numbers !== numbers) node.loop = new CachedLoop(generated, numbers);
    if (isLongRun) node.loop.dedicate(captured);
    const window = inPlace ? undefined : { reads, rows: this.#buffers.rows, end: batch.length };
    return new BoundLoop(node.loop, frame, captured, usage, window);
  }
}

export const readsInPlace = ({ length, immutable }: Batch): boolean =>
  length >= (immutable ? thresholds.smallBatchRows : thresholds.largeBatchRows);
