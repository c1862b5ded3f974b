/** Turns a column's cells into typed arrays. */

import { allocate, type Column } from "../../columns/column.ts";
import { INT32, range, rangeOfType, SAFE, within } from "../../core/types/range.ts";
import type { Value } from "../../core/types/types.ts";
import { ByteDictionary } from "../byte-dictionary.ts";
import { type Cells, encodeCells } from "./cells.ts";
import type { ColumnGuess } from "./guess.ts";
import type { FastParse } from "./parsers.ts";
import { StringColumn } from "./string-column.ts";

/**
 * Returns the converter for one pass over a column. A cell that does not fit the guessed type revises the guess. The
 * converted columns are then invalid, and the caller must read again.
 */
export function converter(guess: ColumnGuess): (cells: Cells) => Column {
  const strings = new StringColumn(guess);
  return (cells) => {
    const { fastParse, type } = guess.parser;
    if (type.kind === "string") return strings.convert(cells);
    const numbers = fastParse && !guess.isAmbiguous ? parseNumbers(cells, guess, fastParse) : undefined;
    return numbers ?? parseDistinct(cells, guess);
  };
}

const SAMPLED_ROWS = 1024;

/** Initialises a guess from a column's first non-null values. */
export function sample(cells: Cells, guess: ColumnGuess): void {
  for (let from = 0; from < cells.index.length && guess.isBlank; from += SAMPLED_ROWS) {
    const index = cells.index.subarray(from, from + SAMPLED_ROWS);
    parseDistinct({ ...cells, index, line: (row) => cells.line(from + row) }, guess);
  }
}

/** The fast path. It returns undefined unless every value fits the column's type and is exact as a double. */
function parseNumbers(cells: Cells, guess: ColumnGuess, fastParse: FastParse): Column | undefined {
  const { bytes, starts, ends, index, offset } = cells;
  const { parser } = guess;
  const values = new Float64Array(index.length);
  let nulls: Uint8Array | undefined;
  let min = Infinity;
  let max = -Infinity;

  for (let i = 0; i < index.length; i++) {
    const cell = index[i] + offset;
    fastParse(bytes, starts[cell], ends[cell], values, i);
    if (Number.isNaN(values[i])) {
      const parsed = guess.observe(starts[cell] === ends[cell] ? "" : cells.text(cell), cells.line(i));
      if (guess.parser !== parser || guess.isAmbiguous) return undefined;
      values[i] = Number(parsed);
      if (parsed === null) {
        nulls ??= new Uint8Array(index.length);
        nulls[i] = 1;
        continue;
      }
    }
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }

  if (parser.type.kind === "double") return { values, nulls };
  const bounds = min > max ? range(0, 0) : range(min, max);
  if (!within(bounds, SAFE) || !within(bounds, rangeOfType(parser.type) ?? SAFE)) return undefined;
  return { values: within(bounds, INT32) ? new Int32Array(values) : values, nulls, range: bounds };
}

/** Parses each distinct cell once. */
function parseDistinct(cells: Cells, guess: ColumnGuess): Column {
  const { parser } = guess;
  const { codes, newRows } = encodeCells(cells, new ByteDictionary());
  const items = newRows.map((row) => guess.observe(cells.text(cells.index[row] + cells.offset), cells.line(row)));
  if (guess.parser !== parser) return { values: codes };

  const nulls = items.includes(null) ? new Uint8Array(codes.length) : undefined;
  const values = allocate(parser.type, codes.length);
  for (let i = 0; i < codes.length; i++) {
    if (nulls && items[codes[i]] === null) nulls[i] = 1;
    else (values as Value[])[i] = items[codes[i]];
  }
  return { values, nulls };
}
