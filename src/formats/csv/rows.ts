/** Reads a CSV file as blocks of validated rows. */

import { SinterError } from "../../core/errors.ts";
import type { Split } from "../../exec/scan.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import { checkColumnCount } from "../file/limits.ts";
import type { StartsRow } from "../text/boundary.ts";
import type { TextInput } from "../text/encoding.ts";
import type { Block } from "../text/source.ts";
import { tokenizeRows } from "../text/tokenize.ts";
import { endOfLines, type Layout } from "./layout.ts";
import { CsvTokenizer } from "./tokenizer.ts";

/** A block of data rows, each as wide as the header or padded to its width. The block may be empty. */
export interface Rows extends Block {
  /** The cells of the file's first row. */
  readonly header: readonly string[];
  /** The number of rows that held only delimiters and were skipped. */
  readonly blankRows: number;
}

/** A split that does not start the file needs the `known` header, and numbers its lines from its own start. */
export async function* readRows(
  text: TextInput,
  layout: Layout,
  maxRowBytes: number,
  workspace?: Workspace,
  split?: Split,
  known?: readonly string[],
): AsyncGenerator<Rows> {
  const { name } = text.input;
  const tokenizer = new CsvTokenizer(layout.delimiter, workspace);
  const skip = split?.from ? 0 : layout.skip;
  tokenizer.lines[0] += skip;
  let header = split?.from ? known : undefined;
  for await (const tokens of tokenizeRows(skipLines(text.chunks(split), skip), tokenizer, name, maxRowBytes)) {
    if (layout.comment) checkComments(tokens, layout.comment, name);
    let first = 0;
    if (!header) {
      while (first < tokens.rows && (tokens.isBlank(first) || tokens.isComment(first, layout.comment))) first++;
      if (first < tokens.rows) {
        checkWidth(tokens.width(first), name, tokens.lines[first]);
        header = tokens.texts(layout.header ? first++ : first);
      }
    }
    const rows = header && dataRows(tokens, first, header, layout, name);
    if (tokens.error) {
      const hint = 'Close each quoted cell, and write a quote inside one as "".';
      throw malformed(name, tokens.error.line, tokens.error.reason, hint);
    }
    checkWidth(tokens.pendingCells, name, tokens.line);
    if (rows) yield rows;
  }
}

/** A comment is tokenized like any row, so an unclosed quote in one would swallow the rows after it. */
function checkComments(tokens: CsvTokenizer, mark: string, name: string): void {
  const { lines } = tokens;
  for (let row = 0; row < tokens.rows; row++) {
    if (tokens.isComment(row, mark) && lines[row + 1] > lines[row] + 1)
      throw malformed(name, lines[row], "a quote in this comment is not closed", "Close it, or take it out.");
  }
}

const checkWidth = (cells: number, name: string, line: number): void =>
  checkColumnCount(cells, `${name}, line ${line}: this row`, "See that its lines end, and check --delimiter.");

const PROBED_BYTES = 1 << 15;

/**
 * Tests for the start of a row. Reading from inside a quoted cell gives malformed rows, or an unquoted cell that ends
 * in a quote. Inches are written that way too, so the second test allows such cells.
 */
export function rowStartTests(delimiter: string, width: number): StartsRow[] {
  const test =
    (allowsInches: boolean): StartsRow =>
    (bytes, at) => {
      const tokens = new CsvTokenizer(delimiter);
      tokens.tokenize(bytes.subarray(at, at + PROBED_BYTES), false);
      for (let row = 0; row < tokens.rows; row++) if (tokens.width(row) !== width && !tokens.isBlank(row)) return false;
      for (let cell = 0; !allowsInches && cell < tokens.firstCells[tokens.rows]; cell++)
        if (!tokens.isQuoted(cell) && tokens.text(cell).endsWith('"')) return false;
      return tokens.rows > 0 && !tokens.error;
    };
  return [test(false), test(true)];
}

function dataRows(tokens: CsvTokenizer, first: number, header: readonly string[], layout: Layout, name: string): Rows {
  const { bytes, starts, ends, firstCells, lines } = tokens;
  const isEmptyString = layout.hasEmptyStrings ? (cell: number): boolean => tokens.isQuoted(cell) : undefined;
  const text = (cell: number): string => tokens.text(cell);
  if (layout.comment === undefined && tokens.areRegular(first, header.length)) {
    const index = firstCells.subarray(first, tokens.rows);
    const line = (row: number): number => lines[first + row];
    const cells: Rows["cells"] = (offset) => ({ bytes, starts, ends, index, offset, text, line, isEmptyString });
    return { length: index.length, header, blankRows: 0, cells };
  }

  const rows = new Int32Array(tokens.rows);
  const leading = new Int32Array(tokens.rows);
  let length = 0;
  let blankRows = 0;
  for (let row = first; row < tokens.rows; row++) {
    if (tokens.isComment(row, layout.comment)) continue;
    const width = tokens.width(row);
    if (tokens.isBlank(row)) {
      if (width !== header.length) continue;
      // In a file of one column, an empty line is the only way to write a null.
      const isKept = width === 1 || layout.keepBlankRows;
      if (!isKept && !header.some((_, column) => isEmptyString?.(firstCells[row] + column))) {
        blankRows++;
        continue;
      }
    }
    if (width > header.length || (width < header.length && !layout.padRows)) {
      const reason = `this row has ${width} ${width === 1 ? "cell" : "cells"}, but the first has ${header.length}`;
      const hint =
        width < header.length
          ? "--pad-rows reads the missing cells as nulls, and --comment skips notes. See also --delimiter and --skip."
          : "Fix the row, and quote any cell that holds the delimiter. See also --delimiter, --decimal and --skip.";
      throw malformed(name, lines[row], reason, hint);
    }
    leading[length] = firstCells[row];
    rows[length++] = row;
  }
  const index = leading.subarray(0, length);
  const line = (row: number): number => lines[rows[row]];
  const padded = (column: number): Int32Array =>
    index.map((cell, row) => (column < tokens.width(rows[row]) ? cell + column : tokens.emptyCell));
  const cells: Rows["cells"] = (column) => {
    const [own, offset] = layout.padRows ? [padded(column), 0] : [index, column];
    return { bytes, starts, ends, index: own, offset, text, line, isEmptyString };
  };
  return { length, header, blankRows, cells };
}

async function* skipLines(chunks: AsyncIterable<Uint8Array>, count: number): AsyncGenerator<Uint8Array> {
  let left = count;
  let afterReturn = false;
  for await (const whole of chunks) {
    const chunk = whole.subarray(afterReturn && whole[0] === 10 ? 1 : 0);
    const { offset, lines } = endOfLines(chunk, left);
    left -= lines;
    afterReturn = offset === chunk.length && chunk[offset - 1] === 13;
    yield chunk.subarray(offset);
  }
}

function malformed(name: string, line: number, reason: string, hint: string): SinterError {
  return new SinterError("MALFORMED_CSV", `${name}, line ${line}: ${reason}.`, { hint });
}
