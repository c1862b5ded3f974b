/** Numbers cells by their bytes, so that each distinct one is parsed once. */

import type { Cells } from "./cells.ts";

/** Unknown to whoever wrote the file, so that cells cannot be chosen to collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

export class CellDictionary {
  size = 0;
  /** Open addressing, never more than half full. A slot is a hash, and a code plus one. */
  #slots = new Int32Array(2 << 6);
  /** The distinct cells, end to end. Code `c` runs from `bounds[c]` to `bounds[c + 1]`. */
  #bytes = new Uint8Array(256);
  #bounds = new Int32Array((1 << 5) + 1);

  get byteLength(): number {
    return this.#bounds[this.size];
  }

  /** The code of each row, and the rows that brought new codes, in the order of those codes. */
  encode({ bytes, starts, ends, index, offset }: Cells): { codes: Int32Array; newRows: number[] } {
    const codes = new Int32Array(index.length);
    const newRows: number[] = [];
    for (let row = 0; row < index.length; row++) {
      const start = starts[index[row] + offset];
      const end = ends[index[row] + offset];
      let hash = SEED;
      for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
      hash ^= hash >>> 15;

      const slots = this.#slots;
      const mask = slots.length - 2;
      let slot = hash & mask;
      while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.#holds(slots[slot + 1] - 1, bytes, start, end))) {
        slot = (slot + 2) & mask;
      }
      if (slots[slot + 1] === 0) {
        slots[slot] = hash;
        slots[slot + 1] = this.size + 1;
        this.#add(bytes, start, end);
        newRows.push(row);
      }
      codes[row] = slots[slot + 1] - 1;
    }
    return { codes, newRows };
  }

  #holds(code: number, bytes: Buffer, start: number, end: number): boolean {
    const own = this.#bytes;
    const from = this.#bounds[code];
    if (this.#bounds[code + 1] - from !== end - start) return false;
    for (let i = 0; i < end - start; i++) if (own[from + i] !== bytes[start + i]) return false;
    return true;
  }

  #add(bytes: Buffer, start: number, end: number): void {
    let to = this.byteLength;
    if (to + end - start > this.#bytes.length) {
      const larger = new Uint8Array(2 * (to + end - start));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    for (let at = start; at < end; at++) this.#bytes[to++] = bytes[at];
    this.#bounds[++this.size] = to;
    if (this.size === this.#bounds.length - 1) this.#grow();
  }

  #grow(): void {
    const bounds = new Int32Array(2 * this.size + 1);
    bounds.set(this.#bounds);
    this.#bounds = bounds;
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}
