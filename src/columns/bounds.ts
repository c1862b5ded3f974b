import { type Range, range } from "../core/types/range.ts";
import type { NumberArray } from "./column.ts";

/** The tight range of the values that are not null: 0 to 0 if there are none, and undefined if one is not finite. */
export function boundsOf(values: NumberArray, nulls: Uint8Array | undefined): Range | undefined {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (nulls?.[row]) continue;
    const value = values[row];
    if (!Number.isFinite(value)) return undefined;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? range(min + 0, max + 0) : range(0, 0);
}
