/** Works out a CSV file's delimiter and where its header is, from its first bytes. */

import { SinterError } from "../../core/errors.ts";
import type { ReadFileOptions } from "../file/options.ts";
import type { TextInput } from "../text/encoding.ts";
import { isMissing } from "../text/parsers.ts";
import { NEEDS_QUOTES } from "./quoting.ts";
import { CsvTokenizer } from "./tokenizer.ts";

export interface Layout {
  readonly delimiter: string;
  /** How many lines to pass over, unparsed, before the header. */
  readonly skip: number;
  /** How many of those were taken for a title. */
  readonly titleLines: number;
  readonly header: boolean;
  readonly keepBlankRows: boolean;
  readonly padRows: boolean;
  readonly comment: string | undefined;
  /** Whether `""` is the empty string. A writer that quotes cells without need spells null so too. */
  readonly hasEmptyStrings: boolean;
}

const DELIMITERS = [",", "\t", ";", "|"];
const SNIFFED_ROWS = 200;

export async function sniffLayout(text: TextInput, options: ReadFileOptions): Promise<Layout> {
  const { header = true, keepBlankRows = false, padRows = false, comment } = options;
  const { name } = text.input;
  const { bytes, isWhole } = await text.head();
  const start = bytes.toString("latin1", 0, 1024);
  if (/^[^\r\n]*\0/.test(start)) {
    throw new SinterError("UNSUPPORTED_FILE_FORMAT", `${name}, line 1: there are zero bytes, so this is not text.`, {
      hint: "Save it as CSV, or pass --encoding or --input-format.",
    });
  }

  const declared = /^"?sep=([^\r\n])"?[,;\t]*[\r\n]/i.exec(start)?.[1];
  const skip = options.skip ?? (declared ? 1 : 0);
  const body = bytes.subarray(endOfLines(bytes, skip).offset);
  const isTsv = options.inputFormat === "tsv" || (/\.tsv(\.gz)?$/i.test(name) && body.includes("\t"));
  const known = options.delimiter ?? declared ?? (isTsv ? "\t" : undefined);
  const mayHaveTitle = header && options.skip === undefined && !padRows;
  const shapes = (known ? [known] : DELIMITERS).map((delimiter) =>
    shapeOf(rowsOf(body, delimiter, isWhole, comment), delimiter, mayHaveTitle),
  );
  const [best] = shapes.sort((a, b) => b.agreeing - a.agreeing || b.width - a.width);

  const { titleLines = 0, isCertain = true } = best.title ?? {};
  if (!isCertain) {
    const lines = skip + titleLines;
    throw new SinterError("MALFORMED_CSV", `${name}, line ${skip + 1}: this could be a title or the header.`, {
      hint: `Pass --skip ${lines} if the header is on line ${lines + 1}, or --skip ${skip} if this is the header.`,
    });
  }
  // A comma cannot be both the delimiter and the decimal mark of a file of one column.
  const unused = options.decimal === "comma" ? ";" : ",";
  const delimiter = best.width > 1 ? best.delimiter : (known ?? unused);
  const hasEmptyStrings = !rowsOf(body, delimiter, isWhole, comment).some(
    (row) => row.line > titleLines && row.isOverquoted,
  );
  return { delimiter, skip: skip + titleLines, titleLines, header, keepBlankRows, padRows, comment, hasEmptyStrings };
}

/** Where the first `count` lines end, and how many of them `bytes` holds. */
export function endOfLines(bytes: Buffer, count: number): { offset: number; lines: number } {
  const ending = /\r\n|\r|\n/g;
  const text = count > 0 ? bytes.toString("latin1") : "";
  let lines = 0;
  while (lines < count && ending.test(text)) lines++;
  return { offset: lines < count ? bytes.length : ending.lastIndex, lines };
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether a cell has quotes that it could do without. */
  readonly isOverquoted: boolean;
}

/** The first rows that hold anything. */
function rowsOf(bytes: Buffer, delimiter: string, isWhole: boolean, comment: string | undefined): Row[] {
  const tokens = new CsvTokenizer(delimiter);
  tokens.tokenize(bytes, isWhole);
  // The header may be all that there is to go by, however long it is.
  if (tokens.rows === 0) tokens.tokenize(bytes, true);
  const all = Array.from({ length: Math.min(tokens.rows, SNIFFED_ROWS) }, (_, row) => row);
  return all
    .filter((row) => !tokens.isBlank(row) && !tokens.isComment(row, comment))
    .map((row) => {
      const cells = tokens.texts(row);
      const isOverquoted = cells.some(
        (cell, i) =>
          tokens.isQuoted(tokens.firstCells[row] + i) && !NEEDS_QUOTES.test(cell) && !cell.includes(delimiter),
      );
      return { line: tokens.lines[row], cells, isOverquoted };
    });
}

/** How well a delimiter explains the first rows. */
function shapeOf(rows: readonly Row[], delimiter: string, mayHaveTitle: boolean) {
  const widths = rows.map(({ cells }) => cells.length);
  const count = (width: number): number => widths.filter((other) => other === width).length;
  const usual = [...new Set(widths)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 1;
  const title = mayHaveTitle && usual > 1 && count(usual) > 1 ? titleOf(rows, usual) : undefined;
  const width = title ? usual : (widths[0] ?? 1);
  return { delimiter, width, title, agreeing: width > 1 ? count(width) : 0 };
}

const isFigure = (cell: string): boolean => /\d/.test(cell) && !/\p{L}{2}/u.test(cell) && !/^\p{L}/u.test(cell);
const usedWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** A title is the rows above the first that spans the table, if that one reads as a header. */
function titleOf(rows: readonly Row[], width: number): { titleLines: number; isCertain: boolean } | undefined {
  const spanning = rows.findIndex((row) => row.cells.length === width && usedWidth(row) > Math.max(1, width / 2));
  const top = spanning >= 0 && isGroupHeading(rows.slice(spanning)) ? spanning + 1 : spanning;
  if (top <= 0 || rows[top].cells.every((cell) => cell === "" || isFigure(cell))) return undefined;
  const above = rows.slice(0, top);
  const { line, cells } = rows[top];
  const titleLines = line - 1;
  const namesFigures = !cells.some(isFigure) && rows.slice(top + 1).some((row) => row.cells.some(isFigure));
  const standsApart = line > above[top - 1].line + 1;
  if (namesFigures) return { titleLines, isCertain: true };
  if (above.some((row) => usedWidth(row) > 1) && !standsApart) return undefined;
  return {
    titleLines,
    isCertain: standsApart || (top > 1 && !cells.some(isFigure)) || /\s\S+\s/.test(above[0].cells[0]),
  };
}

/** Merged cells leave gaps in a row that heads groups of columns. Under it come names, where the data has figures. */
function isGroupHeading([heading, names, ...data]: readonly Row[]): boolean {
  if (data.length === 0 || names.cells.length !== heading.cells.length) return false;
  if (!heading.cells.slice(1, -1).includes("")) return false;
  if (names.cells.some((cell) => isMissing(cell) || isFigure(cell))) return false;
  return names.cells.some((_, column) => data.every(({ cells }) => isFigure(cells[column] ?? "")));
}
