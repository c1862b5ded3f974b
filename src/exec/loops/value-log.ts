import { addCounts, countsToStarts, placeValues } from "../../columns/counting-sort.ts";
import type { Value } from "../../core/types/types.ts";
import type { AddAll } from "../../library/expr/operation.ts";

interface Page {
  readonly groups: Uint16Array | Int32Array;
  readonly values: Float64Array;
  count: number;
}

const LARGEST_PAGE = 1 << 18;

/**
 * The doubles that are bound for each group's list. Appending to the lists themselves would miss the cache several times
 * for each row, so a loop writes them here in order, and they are sorted by group when the lists are wanted.
 */
export class ValueLog {
  #pages: Page[] = [];

  /** With the room that sorting will take. */
  get bytes(): number {
    return this.#pages.reduce((bytes, { groups, count }) => bytes + count * (groups.BYTES_PER_ELEMENT + 16), 0);
  }

  /** A page with room for `extra` more entries, for groups below `positions`. */
  reserve(extra: number, positions: number): Page {
    const Groups = positions <= 2 ** 16 ? Uint16Array : Int32Array;
    const last = this.#pages.at(-1);
    if (last && last.count + extra <= last.values.length && last.groups instanceof Groups) return last;
    const size = Math.max(extra, Math.min(4 * (last?.values.length ?? 0), LARGEST_PAGE));
    const page = { groups: new Groups(size), values: new Float64Array(size), count: 0 };
    this.#pages.push(page);
    return page;
  }

  /** Empties the log into the groups' states. */
  flush(states: Value[], nulls: Uint8Array, addAll: AddAll): void {
    const pages = this.#pages;
    if (pages.length === 0) return;
    this.#pages = [];
    const next = new Int32Array(states.length);
    for (const { groups, count } of pages) addCounts(groups, count, next);
    const sorted = new Float64Array(countsToStarts(next));
    for (const { groups, values, count } of pages) placeValues(groups, values, count, next, sorted);
    for (let group = 0, start = 0; group < next.length; start = next[group++]) {
      if (next[group] === start) continue;
      states[group] = addAll((nulls[group] ? null : states[group]) as never, sorted.subarray(start, next[group]));
      nulls[group] = 0;
    }
  }
}
