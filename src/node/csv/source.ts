/** A CSV file as a `FileSource`. */

import { SinterError } from "../../errors.ts";
import type { Batch, Column } from "../../runtime/column.ts";
import { quoteName, suggest } from "../../suggest.ts";
import type { Field } from "../../types/types.ts";
import { type FileSource, TypesRevised } from "../source.ts";
import { type Block, readBlocks } from "./blocks.ts";
import { convert } from "./convert.ts";
import { ColumnGuess } from "./guess.ts";
import { type Layout, sniffLayout } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import { inferableReadings, isMissing, readingsOf, TEXT } from "./readings.ts";

const SAMPLED_ROWS = 256;

export async function openCsv(path: string, options: CsvOptions = {}): Promise<FileSource> {
  const layout = await sniffLayout(path, options);
  let source: CsvSource | undefined;
  for await (const block of readBlocks(layout)) {
    source = new CsvSource(layout, options, block);
    if (block.rows.length > 0) break;
  }
  if (source) return source;
  throw new SinterError("UNABLE_TO_INFER_SCHEMA", `${path} is empty.`, { hint: "A CSV file needs at least a header." });
}

class CsvSource implements FileSource {
  readonly #layout: Layout;
  readonly #header: readonly string[];
  readonly #guesses: readonly ColumnGuess[];
  #blankRows = 0;
  /** The line of the last row read, if that row calls itself a total. */
  #totalLine: number | undefined;

  constructor(layout: Layout, options: CsvOptions, first: Block) {
    this.#layout = layout;
    this.#header = first.header;
    const names = columnNames(layout.header ? first.header : first.header.map(() => ""));
    const declared = declaredFields(names, options.schema ?? [], layout.path);
    const inferable = inferableReadings(options, layout.delimiter);
    const sample = { ...first, rows: first.rows.subarray(0, SAMPLED_ROWS) };
    this.#guesses = names.map((name, column) => {
      const field = declared.get(name);
      const guess = new ColumnGuess(name, field ? readingsOf(field.type, options) : inferable, layout, field);
      if (!field) convert(sample, column, guess);
      return guess;
    });
  }

  get fields(): Field[] {
    return this.#guesses.map(({ field }) => field);
  }

  async *batches(names: readonly string[]): AsyncGenerator<Batch> {
    const used = this.#named(names);
    const readings = used.map(({ reading }) => reading);
    const positions = used.map((guess) => this.#guesses.indexOf(guess));
    let valid = true;
    this.#blankRows = 0;
    // Reading on past the first surprise lets one more pass be enough, however many columns hold one.
    for await (const block of readBlocks(this.#layout)) {
      this.#blankRows += block.blankRows;
      if (block.rows.length === 0) continue;
      this.#totalLine = totalLine(block);
      const columns: Column[] = [];
      for (const position of positions) columns[position] = convert(block, position, this.#guesses[position]);
      valid &&= used.every((guess, i) => guess.reading === readings[i] && !guess.isAmbiguous);
      if (valid) yield { length: block.rows.length, columns };
    }
    for (const guess of used) guess.refuseAmbiguity();
    if (!valid) throw new TypesRevised();
  }

  async settle(names: readonly string[]): Promise<boolean> {
    const open = this.#named(names).flatMap(({ name, isText }) => (isText ? [] : [name]));
    for (let revised = false; ; revised = true) {
      try {
        for await (const _ of this.batches(open));
        return revised;
      } catch (error) {
        if (!(error instanceof TypesRevised)) throw error;
      }
    }
  }

  warnings(names: readonly string[]): string[] {
    const { path } = this.#layout;
    const warnings = this.#named(names).flatMap((guess) => guess.warning() ?? []);
    if (this.#blankRows > 0) {
      warnings.push(
        `${path}: passed over ${this.#blankRows} rows of empty cells. --keep-blank-rows reads them as nulls.`,
      );
    }
    if (this.#totalLine !== undefined) {
      warnings.push(
        `${path}, line ${this.#totalLine}: this looks like a total, and was read as data. WHERE can drop it.`,
      );
    }
    if (this.#headerLooksLikeData()) {
      warnings.push(`${path}: the first row was taken as the header, but looks like data. If it is, pass --no-header.`);
    }
    return warnings;
  }

  #named(names: readonly string[]): ColumnGuess[] {
    const wanted = new Set(names);
    return this.#guesses.filter(({ name }) => wanted.has(name));
  }

  #headerLooksLikeData(): boolean {
    const fits = this.#guesses.flatMap(({ reading }, column) => {
      const text = this.#header[column];
      return reading === TEXT || isMissing(text) ? [] : [reading.parse(text) !== undefined];
    });
    return this.#layout.header && fits.length > 0 && !fits.includes(false);
  }
}

function totalLine({ tokens, rows }: Block): number | undefined {
  const last = rows[rows.length - 1];
  return /^(grand )?totals?:?$/i.test(tokens.text(tokens.firstCells[last])) ? tokens.lines[last] : undefined;
}

/** An empty name becomes `_c` and its position, as in Spark. A repeated one gets `.1`, `.2`. */
function columnNames(header: readonly string[]): string[] {
  const written = new Set(header.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  return header.map((cell, position) => {
    const base = cell || `_c${position}`;
    const isFree = (name: string): boolean =>
      !taken.has(name.toLowerCase()) && (name === cell || !written.has(name.toLowerCase()));
    let name = base;
    for (let n = 1; !isFree(name); n++) name = `${base}.${n}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function declaredFields(names: readonly string[], schema: readonly Field[], path: string): Map<string, Field> {
  return new Map(
    schema.map((field) => {
      const name = names.find((name) => name.toLowerCase() === field.name.toLowerCase());
      if (name !== undefined) return [name, field];
      const reason = `The schema names ${quoteName(field.name)}, but ${path} has no such column.`;
      throw new SinterError("UNRESOLVED_COLUMN", reason, { hint: suggest(field.name, names) });
    }),
  );
}
