/** Detects a CSV file's delimiter and header line from its first bytes. */

import { SinterError } from "../../core/errors.ts";
import { decodeLatin1 } from "../../core/values/utf8.ts";
import type { ReadFileOptions } from "../file/options.ts";
import type { TextInput } from "../text/encoding.ts";
import { isMissing } from "../text/parsers.ts";
import { NEEDS_QUOTES } from "./quoting.ts";
import { CsvTokenizer } from "./tokenizer.ts";

export interface Layout {
  readonly delimiter: string;
  /** The number of lines to skip, unparsed, before the header. */
  readonly skip: number;
  /** How many of the skipped lines were detected as a title. */
  readonly titleLines: number;
  readonly header: boolean;
  readonly keepBlankRows: boolean;
  readonly padRows: boolean;
  readonly comment: string | undefined;
  /** Whether `""` is the empty string. It is not if the writer quotes needlessly, since it then writes null as `""`. */
  readonly hasEmptyStrings: boolean;
}

const TAB = 9;
const DELIMITERS = [",", "\t", ";", "|"];
const SNIFFED_ROWS = 200;

export async function sniffLayout(text: TextInput, options: ReadFileOptions): Promise<Layout> {
  const { header = true, keepBlankRows = false, padRows = false, comment } = options;
  const { name } = text.input;
  const { bytes, isWhole } = await text.head();
  const start = decodeLatin1(bytes, 0, 1024);
  if (/^[^\r\n]*\0/.test(start)) {
    throw new SinterError("UNSUPPORTED_FILE_FORMAT", `${name}, line 1: there are zero bytes, so this is not text.`, {
      hint: "Save it as CSV, or pass --encoding or --input-format.",
    });
  }

  const declared = /^"?sep=([^\r\n])"?[,;\t]*[\r\n]/i.exec(start)?.[1];
  const skip = options.skip ?? (declared ? 1 : 0);
  const body = bytes.subarray(endOfLines(bytes, skip).offset);
  const isTsv = options.inputFormat === "tsv" || (/\.tsv(\.gz)?$/i.test(name) && body.includes(TAB));
  const known = options.delimiter ?? declared ?? (isTsv ? "\t" : undefined);
  const mayHaveTitle = header && options.skip === undefined && !padRows;
  const scores = (known ? [known] : DELIMITERS).map((delimiter) =>
    scoreDelimiter(rowsOf(body, delimiter, isWhole, comment), delimiter, mayHaveTitle),
  );
  const [best] = scores.sort((a, b) => b.agreeing - a.agreeing || b.width - a.width);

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
export function endOfLines(bytes: Uint8Array, count: number): { offset: number; lines: number } {
  const ending = /\r\n|\r|\n/g;
  const text = count > 0 ? decodeLatin1(bytes) : "";
  let lines = 0;
  while (lines < count && ending.test(text)) lines++;
  return { offset: lines < count ? bytes.length : ending.lastIndex, lines };
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether any cell is quoted without needing to be. */
  readonly isOverquoted: boolean;
}

/** The first rows that are neither blank nor comments. */
function rowsOf(bytes: Uint8Array, delimiter: string, isWhole: boolean, comment: string | undefined): Row[] {
  const tokens = new CsvTokenizer(delimiter);
  tokens.tokenize(bytes, isWhole);
  // If the sample ends inside the header, the partial header is used.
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

/** Scores a delimiter. `agreeing` counts the rows that have the table's width when split by it. */
function scoreDelimiter(rows: readonly Row[], delimiter: string, mayHaveTitle: boolean) {
  const widths = rows.map(({ cells }) => cells.length);
  const count = (width: number): number => widths.filter((other) => other === width).length;
  const usual = [...new Set(widths)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 1;
  const title = mayHaveTitle && usual > 1 && count(usual) > 1 ? titleOf(rows, usual) : undefined;
  const width = title ? usual : (widths[0] ?? 1);
  return { delimiter, width, title, agreeing: width > 1 ? count(width) : 0 };
}

const looksNumeric = (cell: string): boolean => /\d/.test(cell) && !/\p{L}{2}/u.test(cell) && !/^\p{L}/u.test(cell);
const usedWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** Detects a title: the rows above the first row that spans the table, provided that row looks like a header. */
function titleOf(rows: readonly Row[], width: number): { titleLines: number; isCertain: boolean } | undefined {
  const spanning = rows.findIndex((row) => row.cells.length === width && usedWidth(row) > Math.max(1, width / 2));
  const top = spanning >= 0 && isGroupHeading(rows.slice(spanning)) ? spanning + 1 : spanning;
  if (top <= 0 || rows[top].cells.every((cell) => cell === "" || looksNumeric(cell))) return undefined;
  const above = rows.slice(0, top);
  const { line, cells } = rows[top];
  const titleLines = line - 1;
  const headsNumbers = !cells.some(looksNumeric) && rows.slice(top + 1).some((row) => row.cells.some(looksNumeric));
  const followsBlankLine = line > above[top - 1].line + 1;
  if (headsNumbers) return { titleLines, isCertain: true };
  if (above.some((row) => usedWidth(row) > 1) && !followsBlankLine) return undefined;
  return {
    titleLines,
    isCertain: followsBlankLine || (top > 1 && !cells.some(looksNumeric)) || /\s\S+\s/.test(above[0].cells[0]),
  };
}

/**
 * Whether the first row labels groups of columns. Merged cells leave gaps in such a row, and the row below it has names
 * in columns where the data is numeric.
 */
function isGroupHeading([heading, names, ...data]: readonly Row[]): boolean {
  if (data.length === 0 || names.cells.length !== heading.cells.length) return false;
  if (!heading.cells.slice(1, -1).includes("")) return false;
  if (names.cells.some((cell) => isMissing(cell) || looksNumeric(cell))) return false;
  return names.cells.some((_, column) => data.every(({ cells }) => looksNumeric(cells[column] ?? "")));
}
