/**
 * A group's rows lie far apart, so a walk over them misses the cache at each one. A window holds a copy of some
 * columns for a few consecutive groups, in the order of the walks. It is only a cache: a row outside it is read in place.
 */

import { sameClass } from "../../columns/arrays.ts";
import type { Column, NumberArray } from "../../columns/column.ts";
import type { Partition } from "../../columns/counting-sort.ts";

/** What all the copies together may take, for each row of the input. */
const BYTES_PER_ROW = 2;
/** More groups than this would lose their places in the cache between turns. */
const MOST_GROUPS = 1024;
/** About how many rows are copied from one group before the next has its turn. */
const TURN_ROWS = 256;

export class Window {
  /** The places in the partition's order that are held. The copies' first element is that of `start`. */
  start = 0;
  end = 0;
  /** For each of the given columns, its copy. */
  readonly copies: readonly Column[];
  readonly #partition: Partition;
  readonly #capacity: number;
  readonly #arrays: { readonly source: NumberArray; readonly copy: NumberArray }[] = [];

  /** The columns' values must be typed arrays of numbers. */
  constructor(partition: Partition, columns: readonly Column[]) {
    const widthOf = ({ values, nulls }: Column): number => (values as NumberArray).BYTES_PER_ELEMENT + (nulls ? 1 : 0);
    const width = columns.reduce((total, column) => total + widthOf(column), 0);
    this.#partition = partition;
    const { order, bounds } = partition;
    const share = Math.min(BYTES_PER_ROW / width, MOST_GROUPS / bounds.length, 1);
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

  /** Moves on to this group unless it is held. A group too long to fit is dense enough to be read in place. */
  advance(group: number): void {
    const { order, bounds } = this.#partition;
    if (bounds[group] < this.end) return;
    this.start = bounds[group];
    let after = group;
    while (after + 1 < bounds.length && bounds[after + 1] - this.start <= this.#capacity) after++;
    this.end = bounds[after];
    if (after === group) return;

    // The groups take turns, each with the same share of its rows, so that together they pass over the source once.
    const turns = Math.ceil((this.end - this.start) / (after - group) / TURN_ROWS);
    const held = bounds.subarray(group, after + 1);
    for (const { source, copy } of this.#arrays) {
      for (let turn = 0; turn < turns; turn++) copyShare(source, copy, order, held, turn, turns);
    }
  }
}

function copyShare(
  source: NumberArray,
  copy: NumberArray,
  order: Int32Array,
  bounds: Int32Array,
  turn: number,
  turns: number,
): void {
  const base = bounds[0];
  for (let group = 0; group + 1 < bounds.length; group++) {
    const start = bounds[group];
    const size = bounds[group + 1] - start;
    const end = start + (((size * (turn + 1)) / turns) | 0);
    for (let at = start + (((size * turn) / turns) | 0); at < end; at++) copy[at - base] = source[order[at]];
  }
}
