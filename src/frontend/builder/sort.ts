/** Keys to sort by, in `orderBy` and `withinGroup`. */

import type { SortItem } from "../syntax/expression.ts";
import { argumentOf, Expression, Sorted } from "./expression.ts";
import { SPREAD_HINT, wrongArgument } from "./literal.ts";
import type { ColumnTree, Tree } from "./typing/tree.ts";

export type SortKey = string | Expression | Sorted;

export type SortKeyTree<Key> = Key extends string
  ? ColumnTree<Key>
  : Key extends { readonly tree: infer T extends Tree }
    ? T
    : never;

export function sortItem(key: SortKey): SortItem {
  if (key instanceof Sorted) return key.item;
  if (typeof key === "string" || key instanceof Expression) return { expr: argumentOf(key) };
  throw wrongArgument("a column's name or an expression to sort by", key, SPREAD_HINT);
}
