/** The entry points of the SQL parser, which turn text into unresolved syntax trees. */

import type { Syntax } from "../syntax/expression.ts";
import { MAX_NESTING, tooDeep } from "../syntax/nesting.ts";
import type { Query } from "../syntax/query.ts";
import { Cursor } from "./cursor.ts";
import { expression } from "./expression.ts";
import { query } from "./select.ts";

export function parseQuery(text: string): Query {
  const cursor = new Cursor(text);
  const result = checkDepth(query(cursor, () => undefined));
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

/** The definitions in a WITH are not nested in the text, but they can form a deep chain of queries. */
function checkDepth(root: Query): Query {
  let depth = 0;
  for (let source = root.from; source?.kind === "subquery"; source = source.query.from) {
    if (++depth > MAX_NESTING) throw tooDeep(source.span);
  }
  return root;
}

export function parseExpression(text: string): Syntax {
  const cursor = new Cursor(text);
  const result = expression(cursor);
  cursor.expectEnd("an operator or the end of the expression");
  return result;
}
