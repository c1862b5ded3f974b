/** Assembles a column, with one value per row, from the levels and values of its leaves. */

import { type Column, columnOf, valueAt } from "../../columns/column.ts";
import { take } from "../../columns/gather.ts";
import type { DataType, Value } from "../../core/types/types.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import { malformed } from "../binary/errors.ts";
import { mapFrom } from "../binary/maps.ts";
import { nullColumn } from "../file/coerce.ts";
import type { Entries } from "./leaf.ts";
import type { Layout, Leaf } from "./schema.ts";

export function assemble({ type, leaves }: Layout, read: (leaf: Leaf) => Entries, budget: DecodeBudget): Column {
  if (leaves[0].lists.length === 0) return withNulls(read(leaves[0]), type);
  const nested = leaves.map((leaf) => nest(read(leaf), leaf, budget));
  return columnOf(zip(nested, type), type);
}

/** Expands the non-null values of a flat column to one entry per row. */
function withNulls({ count, definitions, present }: Entries, type: DataType): Column {
  if (present.values.length === count) return present;
  if (present.values.length === 0) return nullColumn(type, count);
  const nulls = new Uint8Array(count);
  const sources = new Int32Array(count);
  for (let row = 0, taken = 0; row < count; row++) {
    if (definitions[row] === 1) sources[row] = taken++;
    else nulls[row] = 1;
  }
  return { ...take(present, sources), nulls };
}

/** Rebuilds each row's value of one leaf, as arrays nested as deeply as the lists that enclose the leaf. */
function nest(
  { count, repetitions, definitions, present }: Entries,
  { lists, defined, type }: Leaf,
  budget: DecodeBudget,
): Value[] {
  let at = 0;
  let taken = 0;
  function next(depth: number): Value {
    if (depth === lists.length) return definitions[at++] === defined ? valueAt(present, type, taken++) : null;
    budget.objects(1);
    if (definitions[at] < lists[depth]) return definitions[at++] === lists[depth] - 1 ? [] : null;
    const items = [next(depth + 1)];
    while (repetitions[at] === depth + 1) items.push(next(depth + 1));
    return items;
  }
  const rows: Value[] = [];
  while (at < count) rows.push(next(0));
  return rows;
}

/** Joins the leaves' parallel lists into one list of values of `type`. */
function zip(leaves: readonly Value[][], type: DataType): Value[] {
  if (leaves.length === 1) return leaves[0];
  if (leaves.some((leaf) => leaf?.length !== leaves[0].length)) throw malformed("its keys and values do not pair up");
  return leaves[0].map((first, i) => {
    if (first === null) return null;
    const parts = leaves.map((leaf) => leaf[i] as Value[]);
    if (type.kind === "array") return zip(parts, type.element);
    const values = zip(parts.slice(1), type.kind === "map" ? type.value : type);
    return mapFrom(parts[0], values);
  });
}
