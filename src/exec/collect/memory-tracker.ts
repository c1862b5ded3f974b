import { isTyped } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { sizeOfItems } from "../../columns/size.ts";
import { bytesOfObjects } from "../loops/vector.ts";
import { checkMemory } from "../memory.ts";

/** Counts the bytes of the rows that a sink has collected, and enforces the limit. */
export class MemoryTracker {
  readonly maxBytes: number;
  /** The dictionary of each column's last piece, which the next may share. */
  readonly #dictionaries: Column["dictionary"][] = [];
  #bytes = 0;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  /** Throws unless this many more bytes would fit. */
  checkRoom(bytes: number): void {
    checkMemory(this.#bytes + bytes, this.maxBytes);
  }

  add(bytes: number): void {
    this.#bytes += bytes;
    this.checkRoom(0);
  }

  /** Counts a copy of some rows. The strings of an `immutable` batch would be there without it. */
  addCopy(column: Column, position: number, immutable = false): Column {
    const { values, dictionary, heap } = column;
    this.add(isTyped(values) ? values.byteLength + (heap?.bytes.length ?? 0) : 8 * values.length);
    if (immutable) return column;
    this.add(bytesOfObjects(column, 0, values.length));
    if (dictionary && dictionary !== this.#dictionaries[position])
      this.add(sizeOfItems(dictionary, Math.max(0, dictionary.length - values.length)));
    this.#dictionaries[position] = dictionary;
    return column;
  }

  /** Records that only this share of the rows is still held. */
  keep(share: number): void {
    this.#bytes *= share;
  }
}
