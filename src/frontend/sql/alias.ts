/** Parses aliases. Without AS, a word could also be the start of the next clause. */

import type { Cursor } from "./cursor.ts";
import { startsOperand } from "./lookahead.ts";
import { AFTER_QUERY, refuse } from "./unsupported.ts";

/** Without AS, these are never an alias. Spark would take a bare `FROM t WHERE` as one, and hide the mistake. */
export const NEVER_ALIASES = new Set(["SELECT", "FROM", "WHERE", "HAVING"]);

/** Without AS, these are an alias only where they cannot start their clause. */
export const CLAUSE_WORDS = new Set(["GROUP", "ORDER", "LIMIT", "OFFSET"]);

export function alias(cursor: Cursor): { alias?: string } {
  if (cursor.accept("AS")) return { alias: cursor.name("an alias") };
  const [{ key }, next] = [cursor.peek(), cursor.peek(1)];
  if (!cursor.seesName() || NEVER_ALIASES.has(key)) return {};
  if (startsOperand(next)) refuse(cursor, AFTER_QUERY);
  if (CLAUSE_WORDS.has(key) && next.key !== "," && next.key !== "FROM") return {};
  return { alias: cursor.next().value };
}

/** `AS t` or `AS t(a, b)`. */
export function tableAlias(cursor: Cursor): { alias?: string; columns?: string[] } {
  const named = alias(cursor);
  return named.alias !== undefined && cursor.sees("(") ? { ...named, columns: columnList(cursor) } : named;
}

export function columnList(cursor: Cursor): string[] {
  return cursor.enclosedList(() => cursor.name("a column's name"));
}
