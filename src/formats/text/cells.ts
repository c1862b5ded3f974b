/** What CSV and JSON have in common once their bytes are cut up. */

import type { ByteDictionary } from "../byte-dictionary.ts";
import type { CellParser } from "./parsers.ts";

/** One column of a run of rows. Row `i` has cell `index[i] + offset`, and a cell of no bytes is null. */
export interface Cells {
  readonly bytes: Buffer;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly index: Int32Array;
  readonly offset: number;
  /** A cell as readings take it. It is a copy, which does not keep `bytes` alive. */
  spelling(cell: number): string;
  line(row: number): number;
  /** Whether a cell of no bytes is the empty string after all, in a column of text. */
  readonly isEmptyString?: ((cell: number) => boolean) | undefined;
}

/** How a file spells its values. */
export interface Dialect {
  /** The file's name, for messages. */
  readonly name: string;
  /** The reading that takes any cell as a string. */
  readonly text: CellParser;
  /** Whether the cell is null in a column that is not text. */
  isMissing(spelling: string): boolean;
  /** Whether two readings that differ on this cell are both likely. */
  isDoubtful(spelling: string): boolean;
  /** Whether the cell, in a column of text, looks as if it was meant for a number or a date. */
  isFigure(spelling: string): boolean;
  /** Whether the cell has no type of ours, so that it is text only if its column is declared so. */
  isNested?(spelling: string): boolean;
}

/** The code of each row's cell, and the rows that added a code to the dictionary, in the order of those codes. */
export function encodeCells(cells: Cells, dictionary: ByteDictionary): { codes: Int32Array; newRows: number[] } {
  const { bytes, starts, ends, index, offset } = cells;
  const codes = new Int32Array(index.length);
  const newRows: number[] = [];
  let next = dictionary.size;
  for (let row = 0; row < index.length; row++) {
    const cell = index[row] + offset;
    const code = dictionary.codeOf(bytes, starts[cell], ends[cell]);
    codes[row] = code;
    if (code !== next) continue;
    newRows.push(row);
    next++;
  }
  return { codes, newRows };
}
