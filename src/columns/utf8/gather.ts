/** Copies strings into a heap of their own. */

import { cached } from "../../core/collections/cached.ts";
import { countBytes } from "../../core/values/code-points.ts";
import { hasLoneSurrogate } from "../../core/values/utf8.ts";
import type { Column, NumberArray } from "../column.ts";
import { endOf, HeapWriter, LENGTH_BYTES, MAX_HEAP_BYTES } from "./heap.ts";

type Strings = Pick<Column, "values" | "heap">;

/**
 * The strings of these columns, one after another. Undefined if one heap cannot hold them. Rows that share a string may
 * still share it, so that no piece takes more than its own heap or dictionary.
 */
export function gatherStrings(given: readonly Column[]): Strings | undefined {
  const pieces = given.map(withoutDictionary);
  if (!pieces.every((piece) => piece !== undefined)) return undefined;
  const sizes = pieces.map(roomFor);
  const capacity = pieces.reduce((sum, { heap }, i) => sum + Math.min(sizes[i], heap?.bytes.length ?? Infinity), 0);
  if (capacity > MAX_HEAP_BYTES) return undefined;
  const writer = new HeapWriter(new Uint8Array(capacity));
  const offsets = new Int32Array(pieces.reduce((sum, { values }) => sum + values.length, 0));
  let first = 0;
  for (const [i, { values, nulls, heap }] of pieces.entries()) {
    const shift = heap && sizes[i] > heap.bytes.length ? writer.appendHeap(heap) : -1;
    for (let row = 0; row < values.length; row++) {
      if (nulls?.[row]) continue;
      const start = values[row] as number;
      if (!heap) offsets[first + row] = writer.appendString(values[row] as string);
      else offsets[first + row] = shift < 0 ? writer.append(heap.view, start, endOf(heap, start)) : start + shift;
    }
    first += values.length;
  }
  return { values: offsets, heap: writer.heap };
}

/** The column, with a heap of the entries that it uses in place of its dictionary. */
function withoutDictionary(column: Column): Column | undefined {
  const { values, nulls, dictionary } = column;
  if (!dictionary) return column;
  const used = new Map<number, number>();
  const positions = new Int32Array(values as NumberArray).map((code, row) =>
    nulls?.[row] ? 0 : cached(used, code, () => used.size),
  );
  const entries = gatherStrings([{ values: Array.from(used.keys(), (code) => dictionary[code]) }]);
  return entries && { values: positions.map((at) => entries.values[at] as number), nulls, heap: entries.heap };
}

/** The bytes that a copy of each row's string takes, which is infinite if one cannot be encoded. */
function roomFor({ values, nulls, heap }: Column): number {
  let bytes = 0;
  for (let row = 0; row < values.length; row++) {
    if (nulls?.[row]) continue;
    if (heap) bytes += endOf(heap, values[row] as number) - (values[row] as number);
    else bytes += hasLoneSurrogate(values[row] as string) ? Infinity : countBytes(values[row] as string);
    bytes += LENGTH_BYTES;
  }
  return bytes;
}
