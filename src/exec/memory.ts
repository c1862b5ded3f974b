/**
 * The limit on what one stage holds. No host tells how large an object is, so sizes are estimates. What lives on the
 * JavaScript heap counts about twice, since that heap is small, needs room to be collected, and ends the process when full.
 */

import type { Batch } from "../columns/column.ts";
import { isBox } from "../core/collections/reducer-state.ts";
import { SinterError } from "../core/errors.ts";
import type { Value } from "../core/types/types.ts";
import type { StartStage } from "./sink.ts";

export const DEFAULT_MEMORY_BYTES = 2 ** 32;

/** The stage, under this limit or else the default. */
export const withMemoryLimit =
  (start: StartStage, maxBytes: number | undefined): StartStage =>
  (parameters) =>
    start(parameters, maxBytes);

export function checkMemory(bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  throw new SinterError("LIMIT_EXCEEDED", `The query holds more than maxMemoryBytes, which is ${maxBytes}.`, {
    hint: "Group, sort or collect fewer rows, or raise that option (--max-memory-bytes on the command line).",
  });
}

/** An element of a plain array, with its share of the room that the array grows into. */
export const CELL_BYTES = 24;
const OBJECT_BYTES = 96;

/** V8 ends the process when an array grows much beyond this. */
const MAX_ITEMS = 100_000_000;

/** The bytes of a value or of plain data, beyond the cell that refers to it. A reducer's own state is not looked into. */
export function sizeOf(value: Value): number {
  if (typeof value === "string") return 32 + 2 * value.length;
  if (typeof value !== "object") return typeof value === "bigint" ? 48 : 0;
  if (value === null) return 0;
  if (Array.isArray(value)) return OBJECT_BYTES + CELL_BYTES * value.length + sizeOfItems(value);
  if (ArrayBuffer.isView(value)) return 4 * OBJECT_BYTES + value.byteLength;
  if (!(value instanceof Map)) return isBox(value) ? OBJECT_BYTES : sizeOf(Object.values(value));
  let bytes = 4 * OBJECT_BYTES;
  for (const [key, item] of value) bytes += 4 * CELL_BYTES + sizeOf(key) + sizeOf(item);
  return bytes;
}

export function sizeOfItems(items: readonly Value[], from = 0, to = items.length): number {
  if (to > MAX_ITEMS) {
    throw new SinterError("LIMIT_EXCEEDED", `A list has more than the limit of ${MAX_ITEMS} items.`, {
      hint: "Group, sort or collect fewer rows.",
    });
  }
  let bytes = 0;
  for (let i = from; i < to; i++) bytes += sizeOf(items[i]);
  return bytes;
}

const SHORTEST_INTERVAL = 1 << 10;
const LONGEST_INTERVAL = 1 << 23;
/** A row is expected to add at least this much to each column of a state. */
const BYTES_PER_VALUE = 64;

/** Holds a state to the limit. Measuring walks the state, so it is done only as often as the limit could be near. */
export class Gauge {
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

  /** Says that the state has taken in this many more rows. */
  count(rows: number): void {
    this.#rows += rows;
    if (this.#rows < this.#interval) return;
    const bytes = this.#measure();
    checkMemory(bytes, this.#maxBytes);
    const rate = Math.max((bytes - this.#bytes) / this.#rows, this.#leastRate);
    // A little past the limit, or a state that is just under it would be measured again and again.
    const rowsThatFit = (1.1 * this.#maxBytes - bytes) / rate;
    this.#interval = Math.max(SHORTEST_INTERVAL, Math.min(16 * this.#interval, 0.75 * rowsThatFit, LONGEST_INTERVAL));
    this.#bytes = bytes;
    this.#rows = 0;
  }

  /** Says that it has taken in another state's columns, of which one row may stand for many. */
  countMerged({ columns, length }: Batch): void {
    const held = columns.reduce((bytes, { values }) => bytes + (Array.isArray(values) ? sizeOfItems(values) : 0), 0);
    this.count(length + held / this.#leastRate);
  }
}
