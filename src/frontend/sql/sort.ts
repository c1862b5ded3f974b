/** The grammar of a key in ORDER BY. */

import type { SortItem } from "../syntax/expression.ts";
import type { Cursor } from "./cursor.ts";
import { expression } from "./expression.ts";

export function sortItem(cursor: Cursor): SortItem {
  const expr = expression(cursor);
  const descending = !cursor.accept("ASC") && cursor.accept("DESC");
  const item = { expr, ...(descending && { descending }) };
  if (!cursor.accept("NULLS")) return item;
  const nullsFirst = cursor.accept("FIRST");
  if (!nullsFirst) cursor.expect("LAST", "FIRST or LAST");
  return { ...item, nullsFirst };
}
