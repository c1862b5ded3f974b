/** Parses one key of an ORDER BY. */

import type { SortItem } from "../syntax/expression.ts";
import type { Cursor, Rule } from "./cursor.ts";

export function sortItem(cursor: Cursor, expression: Rule): SortItem {
  const expr = expression(cursor);
  const descending = !cursor.accept("ASC") && cursor.accept("DESC");
  const item = { expr, ...(descending && { descending }) };
  if (!cursor.accept("NULLS")) return item;
  const nullsFirst = cursor.accept("FIRST");
  if (!nullsFirst) cursor.expect("LAST", "FIRST or LAST");
  return { ...item, nullsFirst };
}
