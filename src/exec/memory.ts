/** The limit on the memory that one sink holds. */

import type { Batch } from "../columns/column.ts";
import { sizeOfItems } from "../columns/size.ts";
import { SinterError } from "../core/errors.ts";

export const DEFAULT_MEMORY_BYTES = 2 ** 32;

export function checkMemory(bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  throw new SinterError("LIMIT_EXCEEDED", `The query holds more than maxMemoryBytes, which is ${maxBytes}.`, {
    hint: "Group, sort or collect fewer rows, or raise that option (--max-memory-bytes on the command line).",
  });
}

const SHORTEST_INTERVAL = 1 << 10;
const LONGEST_INTERVAL = 1 << 23;
/** A row is expected to add at least this much to each column of a state. */
const BYTES_PER_VALUE = 64;

/** Enforces the limit on a state. Measuring visits every group, so it is done only when the limit could be near. */
export class MemoryMonitor {
  readonly #maxBytes: number;
  readonly #leastRate: number;
  readonly #measure: () => number;
  #bytes = 0;
  #rows = 0;
  #interval = SHORTEST_INTERVAL;

  /** `width` is the number of the state's columns. */
  constructor(maxBytes: number, width: number, measure: () => number) {
    this.#maxBytes = maxBytes;
    this.#leastRate = BYTES_PER_VALUE * Math.max(1, width);
    this.#measure = measure;
  }

  /** Records that the state has taken in this many more rows. */
  count(rows: number): void {
    this.#rows += rows;
    if (this.#rows < this.#interval) return;
    const bytes = this.#measure();
    checkMemory(bytes, this.#maxBytes);
    const rate = Math.max((bytes - this.#bytes) / this.#rows, this.#leastRate);
    // A little past the limit, or a state that is just under it would be measured again and again.
    const rowsThatFit = (1.1 * this.#maxBytes - bytes) / rate;
    const longest = Math.min(16 * this.#interval, Math.floor(0.75 * rowsThatFit), LONGEST_INTERVAL);
    this.#interval = Math.max(SHORTEST_INTERVAL, longest);
    this.#bytes = bytes;
    this.#rows = 0;
  }

  /** Records that the state has taken in another state's columns, of which one row may stand for many. */
  countMerged({ columns, length }: Batch): void {
    const held = columns.reduce(
      (bytes, { values, heap }) => bytes + (Array.isArray(values) ? sizeOfItems(values) : (heap?.bytes.length ?? 0)),
      0,
    );
    this.count(length + held / this.#leastRate);
  }
}
