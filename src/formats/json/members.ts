/** Indexes the key-value pairs (members) of a block of records by column, so that one column can be read alone. */

import type { Cells } from "../text/cells.ts";
import type { JsonTokenizer } from "./tokenizer.ts";

/** The index is valid until the tokenizer's next call to `tokenize`. */
export class Members {
  readonly #tokens: JsonTokenizer;
  /** Linked lists: each column's first member, and each member's successor in its column. Member 0 ends a list. */
  readonly #firsts: Int32Array;
  readonly #nexts: Int32Array;
  readonly #rows: Int32Array;

  constructor(tokens: JsonTokenizer, width: number) {
    const { columns, firstMembers, rows: length } = tokens;
    const firsts = new Int32Array(width);
    const { nexts, rowsOfMembers: rows } = tokens;
    for (let row = length - 1; row >= 0; row--) {
      for (let member = firstMembers[row + 1] - 1; member >= firstMembers[row]; member--) {
        nexts[member] = firsts[columns[member]];
        firsts[columns[member]] = member;
        rows[member] = row;
      }
    }
    this.#tokens = tokens;
    this.#firsts = firsts;
    this.#nexts = nexts;
    this.#rows = rows;
  }

  /** One cell per record. A record that lacks the key gets member 0, which is null. A duplicate key is an error. */
  cells(column: number, repeated: (line: number) => Error): Cells {
    const { lines, rows: length } = this.#tokens;
    const [nexts, rows] = [this.#nexts, this.#rows];
    const index = new Int32Array(length);
    for (let member = this.#firsts[column]; member !== 0; member = nexts[member]) {
      if (index[rows[member]] !== 0) throw repeated(lines[rows[member]]);
      index[rows[member]] = member;
    }
    return this.#cellsAt(index, (row) => lines[row]);
  }

  /** The cells of only those records that have the key. */
  present(column: number): Cells {
    const members: number[] = [];
    for (let member = this.#firsts[column]; member !== 0; member = this.#nexts[member]) members.push(member);
    return this.#cellsAt(Int32Array.from(members), (i) => this.#tokens.lines[this.#rows[members[i]]]);
  }

  #cellsAt(index: Int32Array, line: Cells["line"]): Cells {
    const { bytes, starts, ends, decode } = this.#tokens;
    return { bytes, starts, ends, index, offset: 0, text: (cell) => decode(starts[cell], ends[cell]), line };
  }
}
