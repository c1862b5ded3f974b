/** Turns a column's cells into typed arrays. */

import { allocate, type Column } from "../../runtime/column.ts";
import { Interner } from "../../runtime/interner.ts";
import { INT32, range, rangeOfType, SAFE, within } from "../../types/range.ts";
import type { Value } from "../../types/types.ts";
import type { Cells } from "./cells.ts";
import { encode } from "./dictionary.ts";
import type { ColumnGuess } from "./guess.ts";
import type { Scan } from "./readings.ts";

/** Cells that the guess did not foresee revise it. The result then means nothing, and the caller must read again. */
export function convert(cells: Cells, guess: ColumnGuess): Column {
  const { scan } = guess.reading;
  return (scan && !guess.isAmbiguous ? scanNumbers(cells, guess, scan) : undefined) ?? parseDistinct(cells, guess);
}

/** Gives up on a column whose values are not all numbers that fit its type and a double. */
function scanNumbers(cells: Cells, guess: ColumnGuess, scan: Scan): Column | undefined {
  const { bytes, starts, ends, index, offset } = cells;
  const { reading } = guess;
  const values = new Float64Array(index.length);
  let nulls: Uint8Array | undefined;
  let min = Infinity;
  let max = -Infinity;

  for (let i = 0; i < index.length; i++) {
    const cell = index[i] + offset;
    scan(bytes, starts[cell], ends[cell], values, i);
    if (Number.isNaN(values[i])) {
      const parsed = guess.observe(starts[cell] === ends[cell] ? "" : cells.spelling(cell), cells.line(i));
      if (guess.reading !== reading || guess.isAmbiguous) return undefined;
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

  if (reading.type.kind === "double") return { values, nulls };
  const bounds = min > max ? range(0, 0) : range(min, max);
  if (!within(bounds, SAFE) || !within(bounds, rangeOfType(reading.type) ?? SAFE)) return undefined;
  return { values: within(bounds, INT32) ? new Int32Array(values) : values, nulls, range: bounds };
}

/** Parses each distinct cell once. */
function parseDistinct(cells: Cells, guess: ColumnGuess): Column {
  const { reading, dialect } = guess;
  const { codes, spellings, firstRows } = encode(cells);
  const parsed = spellings.map((spelling, code) => guess.observe(spelling, cells.line(firstRows[code])));
  if (guess.reading !== reading) return { values: codes };

  // A column that is still undecided is text, in which NA is a value.
  const isText = reading === dialect.text;
  const items =
    isText && !guess.isText ? spellings.map((text) => (text ? (reading.parse(text) as Value) : null)) : parsed;
  const nulls = items.includes(null) ? new Uint8Array(codes.length) : undefined;
  if (nulls) for (let i = 0; i < codes.length; i++) nulls[i] = Number(items[codes[i]] === null);
  if (isText) {
    const dictionary = items.map((item) => (item ?? "") as string);
    const mayRepeat = spellings.some(dialect.hasVariants) || dictionary.indexOf("") !== dictionary.lastIndexOf("");
    return { ...(mayRepeat ? withoutRepeats(codes, dictionary) : { values: codes, dictionary }), nulls };
  }

  const values = allocate(reading.type, codes.length);
  for (let i = 0; i < codes.length; i++) if (!nulls?.[i]) (values as Value[])[i] = items[codes[i]];
  return { values, nulls };
}

function withoutRepeats(codes: Int32Array, strings: readonly string[]): Column {
  const interner = new Interner<string>();
  const ids = strings.map((text) => interner.idOf(text));
  return { values: codes.map((code) => ids[code]), dictionary: interner.snapshot() };
}
