/** Dictionary-encodes cells by their bytes, so that a string is made once for each distinct value. */

import type { Block } from "./blocks.ts";

export interface Encoded {
  readonly codes: Int32Array;
  /** Each distinct text, the empty one included. */
  readonly texts: string[];
  /** For each text, the position in the block of the first row that has it. */
  readonly firstRows: number[];
}

const QUOTE = 34;

export function encode({ tokens, rows }: Block, column: number): Encoded {
  const { bytes, starts, ends, firstCells } = tokens;
  const codes = new Int32Array(rows.length);
  const texts: string[] = [];
  const firstRows: number[] = [];
  const firstCellOf = new Int32Array(rows.length);
  const bits = 33 - Math.clz32(rows.length);
  const mask = (1 << bits) - 1;
  /** Open addressing, never more than half full. A slot holds a code plus one. */
  const slots = new Int32Array(mask + 1);
  /** Text with a quote in it has two spellings, quoted and bare, so its bytes do not identify it. */
  const withQuotes = new Map<string, number>();

  for (let i = 0; i < rows.length; i++) {
    const cell = firstCells[rows[i]] + column;
    const start = starts[cell];
    const length = ends[cell] - start;
    let hash = 0x811c9dc5 | 0;
    let hasQuote = false;
    for (let at = start; at < start + length; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x01000193);
      if (bytes[at] === QUOTE) hasQuote = true;
    }

    let code: number;
    if (hasQuote) {
      const text = tokens.text(cell);
      code = withQuotes.get(text) ?? texts.length;
      withQuotes.set(text, code);
    } else {
      let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
      for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
        const other = firstCellOf[slots[slot] - 1];
        if (ends[other] - starts[other] === length && sameBytes(bytes, start, starts[other], length)) break;
      }
      slots[slot] ||= texts.length + 1;
      code = slots[slot] - 1;
    }
    if (code === texts.length) {
      texts.push(tokens.text(cell));
      firstRows.push(i);
      firstCellOf[code] = cell;
    }
    codes[i] = code;
  }
  return { codes, texts, firstRows };
}

function sameBytes(bytes: Buffer, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (bytes[a + i] !== bytes[b + i]) return false;
  return true;
}
