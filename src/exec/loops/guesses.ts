/**
 * Guesses the ranges of columns that come without one. Measuring a column takes as long as a simple loop over it,
 * so only the first rows are measured, or none if the scan gives `expectedRanges`. The loop tests each row against the
 * guess, which costs next to nothing, and stops at the first one outside it. The rest of that batch is then measured, and
 * the guess widens.
 */

import { isTyped } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { safeRange } from "../../columns/statistics.ts";
import { FINITE, type Range, range, union, within } from "../../core/types/range.ts";
import { isFloating } from "../../core/types/types.ts";
import type { ScanBatch } from "../scan.ts";
import { coarse, needsRange, type Read } from "./shape.ts";

export class RangeGuesses {
  readonly #reads: readonly Read[];
  /** By column position. An entry is undefined once the column has had a NaN, or a value beyond the safe integers. */
  readonly #guesses = new Map<number, Range | undefined>();

  constructor(reads: readonly Read[]) {
    this.#reads = reads;
  }

  /** Widens the guesses to cover these rows. Unless `all` is set, it measures only the columns that have no guess yet. */
  measure({ columns, expectedRanges }: ScanBatch, from: number, to: number, all: boolean): void {
    for (const read of this.#reads) {
      const { position } = read;
      const guess = this.#guesses.get(position);
      if (!isGuessed(columns[position], read) || (this.#guesses.has(position) && !(all && guess))) continue;
      const found = (all ? undefined : expectedRanges?.[position]) ?? safeRange(columns[position], to, from);
      if (found && guess && within(found, guess)) continue;
      this.#guesses.set(
        position,
        found && (guess ? padded(union(guess, found), read, 1 / 2) : padded(found, read, 1 / 64)),
      );
    }
  }

  /** The columns, with a guessed range where there is one, and a range that is measured over these rows where none can be. */
  apply(given: readonly Column[], from: number, to: number): Column[] {
    const columns = given.slice();
    for (const read of this.#reads) {
      const column = given[read.position];
      const guessed = isGuessed(column, read);
      if (!guessed && !needsRange(column, read)) continue;
      const bounds = guessed ? this.#guesses.get(read.position) : safeRange(column, to, from);
      columns[read.position] = { values: column.values, nulls: column.nulls, range: bounds };
    }
    return columns;
  }
}

export const isGuessed = (column: Column, read: Read): boolean =>
  isFloating(read.type)
    ? !column.range && !read.measured && read.tested
    : needsRange(column, read) && isTyped(column.values);

/** The widest guess that the same code serves. A key's grows by only a `share` of its width, since it takes positions. */
function padded(found: Range, { type, measured }: Read, share: number): Range {
  if (isFloating(type)) return range(found.min > 0 ? Number.MIN_VALUE : FINITE.min, FINITE.max);
  const { min, max } = union(coarse(found, type) ?? found, range(0, 0));
  const margin = measured ? Math.floor((found.max - found.min) * share) : Infinity;
  return union(found, range(Math.max(min, found.min - margin), Math.min(max, found.max + margin)));
}
