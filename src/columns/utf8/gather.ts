/** Copies strings into a heap of their own. */

import { countBytes } from "../../core/values/code-points.ts";
import { hasLoneSurrogate } from "../../core/values/utf8.ts";
import type { Column } from "../column.ts";
import { endOf, HeapWriter, LENGTH_BYTES, MAX_HEAP_BYTES } from "./heap.ts";

type Strings = Pick<Column, "values" | "heap">;

/** The strings of these columns, one after another. Undefined if one heap cannot hold them. */
export function gatherStrings(pieces: readonly Column[]): Strings | undefined {
  const capacity = pieces.reduce((sum, piece) => sum + roomFor(piece), 0);
  if (capacity > MAX_HEAP_BYTES) return undefined;
  const writer = new HeapWriter(new Uint8Array(capacity));
  const offsets = new Int32Array(pieces.reduce((sum, { values }) => sum + values.length, 0));
  let first = 0;
  for (const piece of pieces) {
    const { values, nulls, heap } = piece;
    for (let row = 0; row < values.length; row++) {
      if (nulls?.[row]) continue;
      const start = values[row] as number;
      offsets[first + row] = heap
        ? writer.append(heap.view, start, endOf(heap, start))
        : writer.appendString(textAt(piece, row));
    }
    first += values.length;
  }
  return { values: offsets, heap: writer.heap };
}

const textAt = ({ values, dictionary }: Column, row: number): string =>
  dictionary ? dictionary[values[row] as number] : (values[row] as string);

/** The bytes that the strings take, which is infinite if one cannot be encoded. */
function roomFor(piece: Column): number {
  const { values, nulls, heap } = piece;
  let bytes = 0;
  for (let row = 0; row < values.length; row++) {
    if (nulls?.[row]) continue;
    if (heap) bytes += endOf(heap, values[row] as number) - (values[row] as number);
    else bytes += hasLoneSurrogate(textAt(piece, row)) ? Infinity : countBytes(textAt(piece, row));
    bytes += LENGTH_BYTES;
  }
  return bytes;
}
