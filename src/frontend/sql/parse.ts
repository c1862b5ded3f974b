/** The entry points of the SQL parser, which turn text into unresolved syntax trees. */

import { MAX_NESTING, type Syntax, tooDeep } from "../syntax/expression.ts";
import { blocksOf, type Query } from "../syntax/query.ts";
import { Cursor, parseAll } from "./cursor.ts";
import { expression } from "./expression.ts";
import { query } from "./select.ts";

export function parseQuery(text: string): Query {
  const cursor = new Cursor(text);
  const result = query(cursor, () => undefined);
  // The definitions in a WITH are not nested in the text, but they can form a deep chain of queries.
  const beyond = [...blocksOf(result)].at(MAX_NESTING)?.from;
  if (beyond?.kind === "subquery") throw tooDeep(beyond.span);
  if (cursor.peek().kind !== "end" && !cursor.sees(";")) {
    throw cursor.unexpected(
      "the next clause or the end of the query",
      "Commas separate columns, and clauses go in the order SELECT, FROM, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT, OFFSET.",
    );
  }
  while (cursor.sees(";")) cursor.next();
  cursor.expectEnd("one query only");
  return result;
}

export const parseExpression = (text: string): Syntax =>
  parseAll(text, expression, "an operator or the end of the expression");
