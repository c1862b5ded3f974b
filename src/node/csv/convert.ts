/** Turns one column of a block into typed arrays. */

import { allocate, type Column } from "../../runtime/column.ts";
import { INT32, range, rangeOfType, SAFE, within } from "../../types/range.ts";
import type { Value } from "../../types/types.ts";
import type { Block } from "./blocks.ts";
import { encode } from "./dictionary.ts";
import type { ColumnGuess } from "./guess.ts";
import { NO_MARK, scanNumber } from "./numbers.ts";
import { TEXT } from "./readings.ts";

/** Cells that the guess did not foresee revise it. The result then means nothing, and the caller must read again. */
export function convert(block: Block, column: number, guess: ColumnGuess): Column {
  const { mark } = guess.reading;
  const scanned = mark === undefined || guess.isAmbiguous ? undefined : scanNumbers(block, column, guess, mark);
  return scanned ?? parseDistinct(block, column, guess);
}

/** Gives up on a column whose values are not all numbers that fit its type and a double. */
function scanNumbers({ tokens, rows }: Block, column: number, guess: ColumnGuess, mark: number): Column | undefined {
  const { bytes, starts, ends, firstCells, lines } = tokens;
  const { reading } = guess;
  const values = new Float64Array(rows.length);
  let nulls: Uint8Array | undefined;
  let min = Infinity;
  let max = -Infinity;

  for (let i = 0; i < rows.length; i++) {
    const cell = firstCells[rows[i]] + column;
    let value = scanNumber(bytes, starts[cell], ends[cell], mark);
    if (Number.isNaN(value)) {
      const parsed = guess.observe(starts[cell] === ends[cell] ? "" : tokens.text(cell), lines[rows[i]]);
      if (guess.reading !== reading || guess.isAmbiguous) return undefined;
      if (parsed === null) {
        nulls ??= new Uint8Array(rows.length);
        nulls[i] = 1;
        continue;
      }
      value = Number(parsed);
    }
    values[i] = value;
    if (value < min) min = value;
    if (value > max) max = value;
  }

  if (mark !== NO_MARK || min > max) return { values, nulls };
  const bounds = range(min, max);
  if (!within(bounds, rangeOfType(reading.type) ?? SAFE)) return undefined;
  return { values: within(bounds, INT32) ? new Int32Array(values) : values, nulls, range: bounds };
}

/** Parses each distinct text once. */
function parseDistinct(block: Block, column: number, guess: ColumnGuess): Column {
  const { reading } = guess;
  const { codes, texts, firstRows } = encode(block, column);
  const parsed = texts.map((text, code) => guess.observe(text, block.tokens.lines[block.rows[firstRows[code]]]));
  if (guess.reading !== reading) return { values: codes };

  const isNull = reading === TEXT ? texts.map((text) => text === "") : parsed.map((value) => value === null);
  const nulls = isNull.includes(true) ? new Uint8Array(codes.length) : undefined;
  if (nulls) for (let i = 0; i < codes.length; i++) nulls[i] = Number(isNull[codes[i]]);
  if (reading === TEXT) return { values: codes, nulls, dictionary: texts };

  const values = allocate(reading.type, codes.length);
  for (let i = 0; i < codes.length; i++) if (!nulls?.[i]) (values as Value[])[i] = parsed[codes[i]];
  return { values, nulls };
}
