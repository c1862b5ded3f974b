/** The contract between the adapter for row objects and the code that is generated to read them. */

import type { Column } from "../columns/column.ts";
import type { Field } from "../core/types/types.ts";

/** The columns for `length` row objects, or undefined if a row or a value needs more than copying. */
export type RowReader = (rows: readonly unknown[], start: number, length: number) => Column[] | undefined;

/** A faster way to read these fields from the rows' properties `keys`, if there is one. */
export type RowReaders = (
  fields: readonly Field[],
  keys: readonly string[],
  nanIsNull: boolean,
) => RowReader | undefined;

/** One reader for the fields of several. */
export const sideBySide =
  (readers: readonly RowReader[]): RowReader =>
  (rows, start, length) => {
    const columns: Column[] = [];
    for (const read of readers) {
      const some = read(rows, start, length);
      if (!some) return undefined;
      columns.push(...some);
    }
    return columns;
  };
