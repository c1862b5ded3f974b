/** Works out a CSV file's delimiter and header from its first bytes. */

import { SinterError } from "../../errors.ts";
import { readUtf8 } from "../bytes.ts";
import type { CsvOptions } from "./options.ts";
import { Tokenizer } from "./tokenizer.ts";

export interface Layout {
  readonly path: string;
  readonly encoding: string | undefined;
  readonly delimiter: string;
  /** How many lines to pass over, unparsed, before the header. */
  readonly skip: number;
  readonly header: boolean;
  readonly keepBlankRows: boolean;
}

const DELIMITERS = [",", "\t", ";", "|"];
const SNIFFED_BYTES = 1 << 16;
const SNIFFED_ROWS = 200;

export async function sniffLayout(path: string, options: CsvOptions): Promise<Layout> {
  const { encoding, header = true, keepBlankRows = false } = options;
  let head: Buffer = Buffer.alloc(0);
  for await (head of readUtf8(path, encoding)) break;
  refuseOtherFormats(path, head);

  const declared = /^"?sep=([^\r\n])"?[\r\n]/i.exec(head.toString("latin1", 0, 10))?.[1];
  const skip = options.skip ?? (declared ? 1 : 0);
  const body = head.subarray(endOfLines(head, skip).offset);
  const known = options.delimiter ?? declared ?? (/\.tsv$/i.test(path) && body.includes("\t") ? "\t" : undefined);
  const shapes = (known ? [known] : DELIMITERS).map((delimiter) => shapeOf(body, delimiter));
  const [best] = shapes.sort((a, b) => b.agreeing - a.agreeing || b.width - a.width);

  if (header && options.skip === undefined && best.titleLines > 0) {
    const lines = skip + best.titleLines;
    throw new SinterError("MALFORMED_CSV", `${path}, line ${skip + 1}: this looks like a title, not a header.`, {
      hint: `Pass --skip ${lines} if the header is on line ${lines + 1}, or --skip ${skip} if this is the header.`,
    });
  }
  return {
    path,
    encoding,
    skip,
    header,
    keepBlankRows,
    delimiter: best.splitsFirstRow ? best.delimiter : (known ?? ","),
  };
}

/** Where the first `count` lines end, and how many of them `bytes` holds. */
export function endOfLines(bytes: Buffer, count: number): { offset: number; lines: number } {
  const ending = /\r\n|\r|\n/g;
  const text = count > 0 ? bytes.toString("latin1") : "";
  let lines = 0;
  while (lines < count && ending.test(text)) lines++;
  return { offset: lines < count ? bytes.length : ending.lastIndex, lines };
}

/** How well a delimiter explains the first rows. */
function shapeOf(bytes: Buffer, delimiter: string) {
  const tokens = new Tokenizer(delimiter);
  tokens.split(bytes, bytes.length <= SNIFFED_BYTES);
  const all = Array.from({ length: Math.min(tokens.rows, SNIFFED_ROWS) }, (_, row) => row);
  const rows = all.filter((row) => !tokens.isBlank(row));
  const widths = rows.map((row) => tokens.width(row));
  const count = (width: number): number => widths.filter((other) => other === width).length;
  const splitsFirstRow = widths[0] > 1;
  const usual = [...new Set(widths)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 1;

  // A title has text in its first cell alone, and stands above a table of two rows or more.
  const isTitle = (row: number): boolean => tokens.texts(row).every((text, column) => column === 0 || text === "");
  const top = rows.find((row) => tokens.width(row) === usual && !isTitle(row));
  const titled = top !== undefined && isTitle(rows[0]) && count(usual) > Math.max(1, rows.length / 2);

  const width = titled ? usual : (widths[0] ?? 1);
  const agreeing = width > 1 ? count(width) : 0;
  return { delimiter, splitsFirstRow, width, agreeing, titleLines: titled ? tokens.lines[top] - 1 : 0 };
}

const SIGNATURES: readonly [format: string, start: string][] = [
  ["gzip", "\x1f\x8b"],
  ["a workbook or a zip archive", "PK\x03\x04"],
  ["Parquet", "PAR1\x15"],
  ["Arrow", "ARROW1\0"],
];

function refuseOtherFormats(path: string, head: Buffer): void {
  const start = head.toString("latin1", 0, 1024);
  const json = /^\s*(\[\s*)?\{\s*"/.test(start) ? "JSON" : undefined;
  const format = SIGNATURES.find(([, signature]) => start.startsWith(signature))?.[0] ?? json;
  if (format) {
    throw new SinterError("UNSUPPORTED_FILE_FORMAT", `${path} is ${format}, not CSV.`, { hint: "Save it as CSV." });
  }
  if (/^[^\r\n]*\0/.test(start)) {
    throw new SinterError("INVALID_ENCODING", `${path}, line 1: there are zero bytes, so this is not UTF-8 text.`, {
      hint: "If it is UTF-16 with no byte-order mark, pass --encoding utf-16le or --encoding utf-16be.",
    });
  }
}
