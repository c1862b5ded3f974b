/** Takes a plain array of strings as a column, without copying it. */

import type { Column } from "../../columns/column.ts";
import type { Field } from "../../core/types/types.ts";

/** The search is called on this many rows at a time, so that V8 optimises it as a whole function. */
const RUN = 4096;

/** Undefined if the field cannot take a value as it is. Converting then gives the value's meaning, or its error. */
export function adoptStrings(values: readonly unknown[], { nullable }: Field): Column | undefined {
  let nulls: Uint8Array | undefined;
  for (let row = 0; row < values.length; ) {
    const end = Math.min(row + RUN, values.length);
    row = firstOther(values, row, end);
    if (row === end) continue;
    if (!nullable || (values[row] ?? null) !== null) return undefined;
    nulls ??= new Uint8Array(values.length);
    nulls[row++] = 1;
  }
  return { values: values as readonly string[], nulls };
}

function firstOther(values: readonly unknown[], from: number, to: number): number {
  let row = from;
  while (row < to && typeof values[row] === "string") row++;
  return row;
}
