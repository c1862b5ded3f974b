/**
 * A group's rows are scattered, so iterating over them misses the CPU cache at each row. A `GatherBuffer` copies some
 * columns of a few consecutive groups into grouped order. A row that is not in the buffer is read in place.
 */

import { sameClass } from "../../columns/arrays.ts";
import type { Column, NumberArray } from "../../columns/column.ts";
import type { GroupedRows } from "../../columns/counting-sort.ts";

/** The memory budget for all copies together, in bytes per input row. */
const BYTES_PER_ROW = 2;
/** With more groups than this, a group's cache lines would be evicted between passes. */
const MAX_GROUPS = 1024;
/** The approximate number of rows that one pass copies from each group. */
const ROWS_PER_PASS = 256;

export class GatherBuffer {
  /** The range of positions in the grouped order that is buffered. Index 0 of each copy is position `start`. */
  start = 0;
  end = 0;
  /** For each of the given columns, its copy. */
  readonly copies: readonly Column[];
  readonly #partition: GroupedRows;
  readonly #capacity: number;
  readonly #arrays: { readonly source: NumberArray; readonly copy: NumberArray }[] = [];

  /** The columns' values must be typed arrays of numbers. */
  constructor(partition: GroupedRows, columns: readonly Column[]) {
    const widthOf = ({ values, nulls }: Column): number => (values as NumberArray).BYTES_PER_ELEMENT + (nulls ? 1 : 0);
    const width = columns.reduce((total, column) => total + widthOf(column), 0);
    this.#partition = partition;
    const { order, bounds } = partition;
    const share = Math.min(BYTES_PER_ROW / width, MAX_GROUPS / bounds.length, 1);
    this.#capacity = Math.floor(order.length * share);
    this.copies = columns.map(({ values, nulls, dictionary }) => ({
      values: this.#copyOf(values as NumberArray),
      nulls: nulls && this.#copyOf(nulls),
      dictionary,
    }));
  }

  #copyOf<T extends NumberArray>(source: T): T {
    const copy = sameClass(source, this.#capacity);
    this.#arrays.push({ source, copy });
    return copy;
  }

  /** Refills the buffer from this group on, unless it is buffered. A group that does not fit is read in place. */
  advance(group: number): void {
    const { order, bounds } = this.#partition;
    if (bounds[group] < this.end) return;
    this.start = bounds[group];
    let after = group;
    while (after + 1 < bounds.length && bounds[after + 1] - this.start <= this.#capacity) after++;
    this.end = bounds[after];
    if (after === group) return;

    // Each pass copies the same fraction of every group, so the passes together read the source once, in order.
    const passes = Math.ceil((this.end - this.start) / (after - group) / ROWS_PER_PASS);
    const held = bounds.subarray(group, after + 1);
    for (const { source, copy } of this.#arrays) {
      for (let pass = 0; pass < passes; pass++) copyPass(source, copy, order, held, pass, passes);
    }
  }
}

function copyPass(
  source: NumberArray,
  copy: NumberArray,
  order: Int32Array,
  bounds: Int32Array,
  pass: number,
  passes: number,
): void {
  const base = bounds[0];
  for (let group = 0; group + 1 < bounds.length; group++) {
    const start = bounds[group];
    const size = bounds[group + 1] - start;
    const end = start + (((size * (pass + 1)) / passes) | 0);
    for (let at = start + (((size * pass) / passes) | 0); at < end; at++) copy[at - base] = source[order[at]];
  }
}
