/** The members of a run of records, by column, so that finding a column's costs nothing for the others'. */

import type { Cells } from "../text/cells.ts";
import type { JsonTokenizer } from "./tokenizer.ts";

/** It is valid for as long as the tokenizer's records are. */
export class Members {
  readonly #tokens: JsonTokenizer;
  /** For each column its first member, and for each member the next of that column. Member 0 ends a chain. */
  readonly #firsts: Int32Array;
  readonly #nexts: Int32Array;
  readonly #rows: Int32Array;

  constructor(tokens: JsonTokenizer, width: number) {
    const { columns, firstMembers, rows: length } = tokens;
    const firsts = new Int32Array(width);
    const nexts = new Int32Array(firstMembers[length]);
    const rows = new Int32Array(firstMembers[length]);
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

  /** A cell for each record. One that lacks the key gets member 0, which is null, and one that repeats it is refused. */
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

  /** Only the cells that are written. */
  written(column: number): Cells {
    const members: number[] = [];
    for (let member = this.#firsts[column]; member !== 0; member = this.#nexts[member]) members.push(member);
    return this.#cellsAt(Int32Array.from(members), (i) => this.#tokens.lines[this.#rows[members[i]]]);
  }

  #cellsAt(index: Int32Array, line: Cells["line"]): Cells {
    const { bytes, starts, ends, decode } = this.#tokens;
    return { bytes, starts, ends, index, offset: 0, spelling: (cell) => decode(starts[cell], ends[cell]), line };
  }
}
