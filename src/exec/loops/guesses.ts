/**
 * Guesses the ranges of integer columns that come without one. Measuring a column takes as long as a simple loop over it,
 * so only the first rows are measured. The loop tests each row against the guess, which costs next to nothing, and stops
 * at the first one outside it. The rest of that batch is then measured, and the guess widens.
 */

import { isTyped } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { safeRange } from "../../columns/statistics.ts";
import { type Range, range, union, within } from "../../core/types/range.ts";
import { type DataType, isFloating } from "../../core/types/types.ts";
import { coarse, needsRange, type Read } from "./shape.ts";

export class RangeGuesses {
  readonly #reads: readonly Read[];
  /** By column position. An entry is undefined once the column has had a value that is not a safe integer. */
  readonly #guesses = new Map<number, Range | undefined>();

  constructor(reads: readonly Read[]) {
    this.#reads = reads;
  }

  /** Widens the guesses to cover these rows. Unless `all` is set, it measures only the columns that have no guess yet. */
  measure(columns: readonly Column[], from: number, to: number, all: boolean): void {
    for (const read of this.#reads) {
      const { position } = read;
      const guess = this.#guesses.get(position);
      if (!isGuessed(columns[position], read) || (this.#guesses.has(position) && !(all && guess))) continue;
      const found = safeRange(columns[position], to, from);
      if (found && guess && within(found, guess)) continue;
      this.#guesses.set(position, found && padded(guess ? union(guess, found) : found, read));
    }
  }

  /** The columns, with a guessed range where there is one, and a range that is measured over these rows where none can be. */
  apply(given: readonly Column[], from: number, to: number): Column[] {
    const columns = given.slice();
    for (const read of this.#reads) {
      const column = given[read.position];
      if (!needsRange(column, read)) continue;
      const bounds = isGuessed(column, read) ? this.#guesses.get(read.position) : safeRange(column, to, from);
      columns[read.position] = { values: column.values, nulls: column.nulls, range: bounds };
    }
    return columns;
  }
}

export const isGuessed = (column: Column, read: Read): boolean =>
  needsRange(column, read) && isTyped(column.values) && !isFloating(read.type);

/** The widest guess that costs nothing: the same code serves it, and a key takes few more positions. */
function padded(found: Range, { type, measured }: { type: DataType; measured: boolean }): Range {
  const limits = coarse(found, type) ?? found;
  if (!within(found, limits)) return found;
  if (!measured) return range(Math.min(limits.min, 0), limits.max);
  const margin = Math.floor((found.max - found.min) / 64);
  return range(Math.max(limits.min, found.min - margin), Math.min(limits.max, found.max + margin));
}
