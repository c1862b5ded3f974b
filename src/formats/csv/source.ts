/** A CSV file as a `FileSource`. */

import { SinterError } from "../../core/errors.ts";
import { findNamed } from "../../core/names.ts";
import { BOOLEAN, DATE, type Field, TIMESTAMP } from "../../core/types/types.ts";
import type { Split } from "../../exec/scan.ts";
import { DEFAULT_LIMITS, type ReadFileOptions } from "../file/options.ts";
import type { FileSource } from "../file/source.ts";
import type { Dialect } from "../text/cells.ts";
import { sample } from "../text/convert.ts";
import type { TextInput } from "../text/encoding.ts";
import { ColumnGuess } from "../text/guess.ts";
import { type CellParser, inferableNumbers, isMissing, notationsOf, parsersOf, TEXT } from "../text/parsers.ts";
import { type Block, type Conventions, type TextFormat, TextSource } from "../text/source.ts";
import { type Layout, sniffLayout } from "./layout.ts";
import { type Rows, readRows, rowStartTests } from "./rows.ts";

export async function openCsv(
  text: TextInput,
  options: ReadFileOptions,
  declared: readonly Field[],
  conventions: Conventions,
): Promise<FileSource> {
  const layout = await sniffLayout(text, options);
  const read = readRows.bind(undefined, text, layout, options.maxRowBytes ?? DEFAULT_LIMITS.maxRowBytes);
  let format: CsvFormat | undefined;
  for await (const rows of read()) {
    format ??= new CsvFormat(text, layout, read, rows.header, guessesOf(rows.header, text, layout, options, declared));
    for (const [column, guess] of format.guesses.entries()) sample(rows.cells(column), guess);
    if (rows.length > 0) break;
  }
  if (format) return new TextSource(text, format, (guess) => conventions.of(guess, layout.delimiter));
  const hint = "A CSV file needs at least a header.";
  throw new SinterError("UNABLE_TO_INFER_SCHEMA", `${text.input.name} is empty.`, { hint });
}

type Read = (split?: Split, header?: readonly string[]) => AsyncIterable<Rows>;

class CsvFormat implements TextFormat {
  readonly rowStartTests: TextFormat["rowStartTests"];
  readonly guesses: readonly ColumnGuess[];
  readonly #text: TextInput;
  readonly #layout: Layout;
  readonly #read: Read;
  readonly #header: readonly string[];
  #blankRows = 0;
  /** The line of the last row read, if that row calls itself a total. */
  #totalLine: number | undefined;

  constructor(text: TextInput, layout: Layout, read: Read, header: readonly string[], guesses: readonly ColumnGuess[]) {
    this.#text = text;
    this.#layout = layout;
    this.#read = read;
    this.#header = header;
    this.guesses = guesses;
    // The start of a row is told by the width of the rows that follow.
    const isEven = !layout.padRows && layout.comment === undefined;
    this.rowStartTests = isEven ? rowStartTests(layout.delimiter, header.length) : undefined;
  }

  async *blocks(split?: Split): AsyncGenerator<Block> {
    let blankRows = 0;
    for await (const rows of this.#read(split, this.#header)) {
      blankRows += rows.blankRows;
      this.#blankRows = blankRows;
      if (rows.length === 0) continue;
      this.#totalLine = totalLine(rows);
      yield rows;
    }
  }

  warnings(): string[] {
    const { name } = this.#text.input;
    const { skip, titleLines } = this.#layout;
    const notes = [
      titleLines > 0 && `${name}: took line ${skip + 1} as the header, under a title. --skip says where the header is.`,
      this.#blankRows > 0 &&
        `${name}: skipped ${this.#blankRows} rows of empty cells. --keep-blank-rows reads them as nulls.`,
      this.#totalLine !== undefined &&
        `${name}, line ${this.#totalLine}: this looks like a total, and was read as data. WHERE can drop it.`,
      this.#headerLooksLikeData() &&
        `${name}: the first row was taken as the header, but looks like data. If it is, pass --no-header.`,
    ];
    return [...this.#text.warnings(), ...notes.filter((note) => note !== false)];
  }

  #headerLooksLikeData(): boolean {
    const fits = this.guesses.flatMap(({ parser }, column) => {
      const text = this.#header[column];
      return parser === TEXT || isMissing(text) ? [] : [parser.parse(text) !== undefined];
    });
    return this.#layout.header && fits.length > 0 && !fits.includes(false);
  }
}

function guessesOf(
  header: readonly string[],
  { input }: TextInput,
  layout: Layout,
  options: ReadFileOptions,
  declared: readonly Field[],
): ColumnGuess[] {
  const dialect = dialectOf(input.name, layout.delimiter);
  const inferable = inferableParsers(options, layout.delimiter);
  return columnNames(layout.header ? header : header.map(() => "")).map((name) => {
    const field = findNamed(declared, name);
    return new ColumnGuess(name, field ? parsersOf(field.type, options) : inferable, dialect, field);
  });
}

/** The parsers that inference chooses among, most specific first. */
function inferableParsers(options: ReadFileOptions, delimiter: string): CellParser[] {
  // Between commas, a quoted "1,5" is as likely to be a list as a number.
  const notations = notationsOf(options.decimal ?? (delimiter === "," ? "point" : undefined));
  const others = [BOOLEAN, DATE, TIMESTAMP].flatMap((type) => parsersOf(type, options));
  return [...notations.flatMap(inferableNumbers), ...others, TEXT];
}

const dialectOf = (name: string, delimiter: string): Dialect => ({
  name,
  text: TEXT,
  isMissing,
  // Only files with semicolons are likely to mean a thousand by 1.000.
  mayBeAmbiguous: (text) => delimiter === ";" || !/^[-+]?[\d.]+$/.test(text),
  looksNumeric: (text) => /\p{Nd}/u.test(text) && !/\p{L}/u.test(text),
});

function totalLine(rows: Rows): number | undefined {
  const { index, text, line } = rows.cells(0);
  const last = rows.length - 1;
  return /^(grand )?totals?:?$/i.test(text(index[last])) ? line(last) : undefined;
}

/** An empty name becomes `_c` and its position, as in Spark. A repeated one gets `.1`, `.2`. */
function columnNames(header: readonly string[]): string[] {
  const written = new Set(header.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  const suffixes = new Map<string, number>();
  return header.map((cell, position) => {
    const base = cell || `_c${position}`;
    const isFree = (name: string): boolean =>
      !taken.has(name.toLowerCase()) && (name === cell || !written.has(name.toLowerCase()));
    let name = base;
    let suffix = suffixes.get(base.toLowerCase()) ?? 0;
    while (!isFree(name)) name = `${base}.${++suffix}`;
    suffixes.set(base.toLowerCase(), suffix);
    taken.add(name.toLowerCase());
    return name;
  });
}
