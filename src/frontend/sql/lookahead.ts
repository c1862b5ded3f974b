/** Spark reserves almost no words, so the parser tells a keyword from a name by the token that follows it. */

import type { Token } from "./lexer.ts";

const OPENERS = new Set(["(", "-", "+", "~", "!", ":", "?"]);

/** Words that are far more likely to follow an operand than to be one. */
const FOLLOWERS = new Set([
  "FROM",
  "AS",
  "AND",
  "OR",
  "IS",
  "IN",
  "BETWEEN",
  "THEN",
  "ELSE",
  "WHERE",
  "HAVING",
  "ASC",
  "DESC",
]);

export function startsOperand({ kind, key }: Token): boolean {
  return kind === "symbol" ? OPENERS.has(key) : kind !== "end" && !FOLLOWERS.has(key);
}
