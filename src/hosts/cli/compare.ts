/** Compares two results, ignoring row order and floating-point rounding. */

import type { Table } from "../../api/table.ts";
import { valueAt } from "../../columns/column.ts";
import { contentsOf } from "../../columns/contents.ts";
import { isFloating } from "../../core/types/types.ts";
import { textOf } from "../node/output/values.ts";

interface Row {
  /** The values that must match exactly, as text. */
  readonly exact: string;
  readonly floats: readonly number[];
}

/** Describes the first difference, if there is one. */
export function differenceBetween(a: Table, b: Table): string | undefined {
  if (a.numRows !== b.numRows) return `${a.numRows} rows against ${b.numRows}`;
  const [left, right] = [sortedRows(a), sortedRows(b)];
  for (let i = 0; i < left.length; i++) {
    // Rounding can sort near-equal rows differently, so the match may lie further on.
    let match = i;
    while (right[match]?.exact === left[i].exact && !allClose(left[i].floats, right[match].floats)) match++;
    if (right[match]?.exact !== left[i].exact) return `${describe(left[i])} against ${describe(right[i])}`;
    [right[i], right[match]] = [right[match], right[i]];
  }
  return undefined;
}

function sortedRows(table: Table): Row[] {
  const { fields, batch } = contentsOf(table);
  const rows = Array.from({ length: batch.length }, (_, row): Row => {
    const exact: (string | null)[] = [];
    const floats: number[] = [];
    fields.forEach(({ type }, column) => {
      const value = valueAt(batch.columns[column], type, row);
      if (isFloating(type) && Number.isFinite(value)) floats.push(value as number);
      else exact[column] = value === null ? "null" : JSON.stringify(textOf(value, type));
    });
    return { exact: exact.join(" "), floats };
  });
  return rows.sort((x, y) => {
    if (x.exact !== y.exact) return x.exact < y.exact ? -1 : 1;
    return x.floats.reduce((order, value, i) => order || value - y.floats[i], 0);
  });
}

const RELATIVE_ERROR = 1e-9;
/** The tolerance for a sum that cancels to nearly zero. */
const ABSOLUTE_ERROR = 1e-12;

const allClose = (a: readonly number[], b: readonly number[]): boolean =>
  a.every((x, i) => Math.abs(x - b[i]) <= ABSOLUTE_ERROR + RELATIVE_ERROR * Math.abs(x));

const describe = ({ exact, floats }: Row): string => `(${[exact, ...floats].join(" ").trim()})`;
