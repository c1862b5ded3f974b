/** A quick test of whether a batch can be read just as an earlier one was. */

import type { Batch, Column } from "../../columns/column.ts";
import type { Read } from "./shape.ts";

/** All that matters of a column to the choice of a loop. It does not hold the column's arrays. */
export interface ColumnKind extends Pick<Column, "dictionary" | "range"> {
  readonly arrayClass: unknown;
  readonly hasNulls: boolean;
}

export const kindsOf = ({ columns }: Batch, reads: readonly Read[]): ColumnKind[] =>
  reads.map(({ position }) => {
    const { values, nulls, dictionary, range } = columns[position];
    return { arrayClass: values.constructor, hasNulls: !!nulls, dictionary, range };
  });

export function hasKinds({ columns }: Batch, reads: readonly Read[], kinds: readonly ColumnKind[]): boolean {
  return kinds.every((kind, i) => {
    const { values, nulls, dictionary, range } = columns[reads[i].position];
    if (values.constructor !== kind.arrayClass || !!nulls !== kind.hasNulls) return false;
    return dictionary === kind.dictionary && range === kind.range;
  });
}
