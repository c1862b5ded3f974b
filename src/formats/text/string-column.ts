/**
 * Converts a column of text, batch after batch, in bounded memory.
 *
 * Batches share one dictionary for as long as they can, since kernels cache what they compute for its entries. A
 * dictionary is immutable, so new values need a new copy. A result may keep every copy alive, so their total size is
 * limited. A batch that gets no copy holds plain strings, as does every batch of a column with too many values.
 */

import type { Column } from "../../columns/column.ts";
import { Interner } from "../../columns/interner.ts";
import type { ByteDictionary } from "../byte-dictionary.ts";
import type { Cells } from "./cells.ts";
import type { ColumnGuess } from "./guess.ts";
import type { CellScanner } from "./scanning.ts";

const MAX_VALUES = 1 << 18;
const MAX_BYTES = 8 << 20;
/** After this many rows, a column whose values rarely repeat is no longer dictionary-encoded. */
const TRIAL_ROWS = 1 << 16;
/** A larger dictionary is copied only once a batch adds nothing to it. */
const SMALL = 1 << 12;
/** The most entries in all the copies together. */
const COPIED_ENTRIES = 1 << 21;

/** The id of an empty cell, which may be null in one row and the empty string in another. */
const EMPTY = -1;

const cellAt = ({ index, offset }: Cells, row: number): number => index[row] + offset;

export class StringColumn {
  readonly #guess: ColumnGuess;
  #encoding: Encoding | undefined;
  #isPlain = false;
  #dictionary: readonly string[] = [];
  #copied = 0;
  #rows = 0;

  constructor(guess: ColumnGuess) {
    this.#guess = guess;
  }

  convert(cells: Cells, scanner: CellScanner): Column {
    if (this.#isPlain) return this.#plain(cells);
    this.#encoding ??= { cells: scanner.newDictionary(), ids: [], interner: new Interner(), strings: [] };
    const encoding = this.#encoding;
    const column = this.#encoded(cells, scanner, encoding);
    const { size, byteLength } = encoding.cells;
    this.#rows += cells.index.length;
    const isUnique = this.#rows >= TRIAL_ROWS && size > 0.9 * this.#rows;
    this.#isPlain = isUnique || size > MAX_VALUES || byteLength > MAX_BYTES;
    if (this.#isPlain) this.#encoding = undefined;
    return column;
  }

  #encoded(cells: Cells, scanner: CellScanner, { cells: distinct, ids, interner, strings }: Encoding): Column {
    const { codes, newRows } = scanner.encode(cells, distinct);
    for (const row of newRows) {
      const value = this.#valueAt(cells, row);
      const id = interner.idOf(value ?? "");
      strings[id] ??= value ?? "";
      ids.push(cells.starts[cellAt(cells, row)] === cells.ends[cellAt(cells, row)] ? EMPTY : id);
    }
    let nulls: Uint8Array | undefined;
    let highest = 0;
    for (let row = 0; row < codes.length; row++) {
      let id = ids[codes[row]];
      if (id === EMPTY && this.#valueAt(cells, row) === "") id = interner.idOf("");
      codes[row] = Math.max(id, 0);
      if (id > highest) highest = id;
      if (id !== EMPTY) continue;
      nulls ??= new Uint8Array(codes.length);
      nulls[row] = 1;
    }
    if (highest >= this.#dictionary.length) {
      const isWorthCopying = strings.length <= SMALL || newRows.length === 0;
      if (!isWorthCopying || this.#copied > COPIED_ENTRIES) {
        const values = new Array<string>(codes.length);
        for (let row = 0; row < codes.length; row++) values[row] = strings[codes[row]];
        return { values, nulls };
      }
      this.#dictionary = strings.slice();
      this.#copied += strings.length;
    }
    return { values: codes, nulls, dictionary: this.#dictionary };
  }

  #plain(cells: Cells): Column {
    const values = new Array<string>(cells.index.length);
    let nulls: Uint8Array | undefined;
    for (let row = 0; row < values.length; row++) {
      const value = this.#valueAt(cells, row);
      values[row] = value ?? "";
      if (value !== null) continue;
      nulls ??= new Uint8Array(values.length);
      nulls[row] = 1;
    }
    return { values, nulls };
  }

  /** A column whose type is still unknown is read as text, so a marker such as NA is a value and not null. */
  #valueAt(cells: Cells, row: number): string | null {
    const cell = cellAt(cells, row);
    const isEmpty = cells.starts[cell] === cells.ends[cell];
    if (isEmpty && cells.isEmptyString?.(cell)) return "";
    const text = isEmpty ? "" : cells.text(cell);
    const guess = this.#guess;
    const value = guess.observe(text, cells.line(row));
    if (text === "") return null;
    return (typeof value === "string" ? value : guess.dialect.text.parse(text)) as string;
  }
}

interface Encoding {
  readonly cells: ByteDictionary;
  /** For each distinct cell, its position in `strings`. Cells that are quoted or escaped differently may share one. */
  readonly ids: number[];
  readonly interner: Interner<string>;
  readonly strings: string[];
}
