/** Dictionary-encodes cells by their bytes, so that a string is made once for each distinct value of a batch. */

import type { Cells } from "./cells.ts";

export interface Encoded {
  readonly codes: Int32Array;
  /** The spelling of each distinct run of bytes, the empty one included. */
  readonly spellings: string[];
  /** For each spelling, the first row that has it. */
  readonly firstRows: Int32Array;
}

/** Unknown to whoever wrote the file, so that cells cannot be chosen to collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

export function encode(cells: Cells): Encoded {
  const { bytes, starts, ends, index, offset } = cells;
  const codes = new Int32Array(index.length);
  const spellings: string[] = [];
  const firstRows = new Int32Array(index.length);
  const bits = 33 - Math.clz32(index.length);
  const mask = (1 << bits) - 1;
  /** Open addressing, never more than half full. A slot holds a code plus one. */
  const slots = new Int32Array(mask + 1);

  for (let i = 0; i < index.length; i++) {
    const cell = index[i] + offset;
    const start = starts[cell];
    const length = ends[cell] - start;
    let hash = SEED;
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);

    let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = index[firstRows[slots[slot] - 1]] + offset;
      if (ends[other] - starts[other] === length && sameBytes(bytes, start, starts[other], length)) break;
    }
    if (slots[slot] === 0) {
      firstRows[spellings.length] = i;
      slots[slot] = spellings.push(cells.spelling(cell));
    }
    codes[i] = slots[slot] - 1;
  }
  return { codes, spellings, firstRows };
}

function sameBytes(bytes: Buffer, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (bytes[a + i] !== bytes[b + i]) return false;
  return true;
}
