/** The arguments of a query's steps: columns to compute, and keys to group or sort by. */

import { INT } from "../../core/types/types.ts";
import type { SortItem, Syntax } from "../syntax/expression.ts";
import type { SelectItem } from "../syntax/query.ts";
import type { Argument, ArgumentTree } from "./call.ts";
import { Aliased, argumentOf, Expression } from "./expression.ts";
import { SPREAD_HINT, wrongArgument } from "./literal.ts";
import { type SortKey, sortItem } from "./sort.ts";
import type { Resolve } from "./typing/resolve.ts";
import type { Shape, Typed } from "./typing/shape.ts";
import type { ColumnTree, Tree } from "./typing/tree.ts";

/** A column's name, `"*"`, an expression with or without `as`, or an object of name to expression. */
export type Item = string | Expression | Aliased | { readonly [name: string]: Argument };

/** A union of `[name, tree]` with one member per output column. Spark's default names are typed as `string`. */
type Entries<I, Columns extends Shape> = I extends "*"
  ? { [Name in keyof Columns & string]: [Name, ColumnTree<Name>] }[keyof Columns & string]
  : I extends string
    ? [I, ColumnTree<I>]
    : I extends { readonly syntax: Syntax; readonly tree: infer T extends Tree }
      ? [T extends ColumnTree<infer Name> ? Name : string, T]
      : I extends Aliased<infer Name, infer T>
        ? [Name, T]
        : { [Name in keyof I]: [`${Name & (string | number)}`, ArgumentTree<I[Name]>] }[keyof I];

export type NamesRead<I, Columns extends Shape> = Entries<I, Columns>[1]["columns"];

export type Output<I, Columns extends Shape> = {
  [Entry in Entries<I, Columns> as Entry[0]]: string extends Entry[0] ? Typed : Resolve<Entry[1], Columns> & Typed;
};

export function selectItems(items: readonly Item[]): SelectItem[] {
  return items.flatMap((item): SelectItem | SelectItem[] => {
    if (item === "*") return { kind: "star" };
    if (typeof item === "string" || item instanceof Expression) return { kind: "expression", expr: argumentOf(item) };
    if (item instanceof Aliased) return { kind: "expression", expr: argumentOf(item.expression), alias: item.alias };
    if (!isPlainObject(item))
      throw wrongArgument("a column's name, an expression, or an object of them", item, SPREAD_HINT);
    return Object.entries(item).map(([alias, value]) => ({ kind: "expression", expr: argumentOf(value), alias }));
  });
}

export function groupKey(item: SelectItem): Syntax {
  if (item.kind === "star") throw wrongArgument("a key to group by", "*", "List the columns.");
  return notPosition(item.expr);
}

export function orderKey(key: SortKey): SortItem {
  const item = sortItem(key);
  return { ...item, expr: notPosition(item.expr) };
}

/** As a key, a bare int would be read as a position in SELECT. */
function notPosition(key: Syntax): Syntax {
  return key.kind === "literal" && key.type.kind === "int" ? { kind: "cast", operand: key, type: INT } : key;
}

function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
