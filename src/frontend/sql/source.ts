/** Parses the FROM clause. */

import type { Syntax } from "../syntax/expression.ts";
import type { Query, Source } from "../syntax/query.ts";
import { CLAUSE_WORDS, NEVER_ALIASES, tableAlias } from "./alias.ts";
import type { Cursor, Rule } from "./cursor.ts";
import { expression } from "./expression.ts";
import { startsOperand } from "./lookahead.ts";
import { AFTER_SOURCE, AT_SOURCE, ONE_INPUT, refuse, unsupported } from "./unsupported.ts";

/** The query that an enclosing WITH has given this name, if any. */
export type NamedQueries = (name: string) => Query | undefined;

const QUERY_OPENERS = new Set(["SELECT", "WITH", "VALUES", "FROM", "TABLE"]);

/** `subquery` parses a query in parentheses. */
export function source(cursor: Cursor, named: NamedQueries, subquery: Rule<Query>): Source {
  // Before a clause, `values` is the name of the input.
  const inline = cursor.sees("VALUES") && startsOperand(cursor.peek(1)) && !CLAUSE_WORDS.has(cursor.peek(1).key);
  const result = inline ? values(cursor) : aliased(cursor, () => relation(cursor, named, subquery));
  if (cursor.sees(",")) throw unsupported("joins", cursor.peek().span, ONE_INPUT);
  return result;
}

export function values(cursor: Cursor): Source {
  return aliased(cursor, () => {
    cursor.expect("VALUES");
    return { kind: "values", rows: cursor.list(row) };
  });
}

/** A row of one value needs no parentheses, so `(1) + 2` is a row too. */
function row(cursor: Cursor): Syntax[] {
  return cursor.encloses(",") ? cursor.enclosedList(cell) : [expression(cursor)];
}

/** Spark allows a name here, and ignores it. */
function cell(cursor: Cursor): Syntax {
  const value = expression(cursor);
  if (cursor.accept("AS")) cursor.name("an alias");
  return value;
}

function aliased(cursor: Cursor, read: () => Source): Source {
  const first = cursor.peek();
  const bare = read();
  refuse(cursor, AFTER_SOURCE);
  const names = tableAlias(cursor);
  refuse(cursor, AFTER_SOURCE);
  return { span: cursor.spanFrom(first), ...bare, ...names };
}

function relation(cursor: Cursor, named: NamedQueries, subquery: Rule<Query>): Source {
  if (cursor.sees("RANGE", "(")) {
    cursor.next();
    return { kind: "range", args: cursor.accept("(", ")") ? [] : cursor.enclosedList(expression) };
  }
  refuse(cursor, AT_SOURCE);
  if (!cursor.sees("(")) return namedSource(cursor, named);
  const { key } = cursor.peek(1);
  if (QUERY_OPENERS.has(key) || (key === "(" && !cursor.encloses("JOIN"))) {
    return { kind: "subquery", query: subquery(cursor) };
  }
  cursor.next();
  const inner = cursor.nested(() => source(cursor, named, subquery));
  cursor.expect(")");
  return inner;
}

/** Parses a quoted path or a name. The default alias of `db.sales` is its last part, `sales`. */
function namedSource(cursor: Cursor, named: NamedQueries): Source {
  const first = cursor.peek();
  if (first.kind === "string") return { kind: "input", name: cursor.next().value, span: first.span };
  if (NEVER_ALIASES.has(first.key)) throw cursor.unexpected("a name, a path in quotes or a query in parentheses");
  const parts = [cursor.name("a name, a path in quotes or a query in parentheses")];
  while (cursor.accept(".")) parts.push(cursor.name("a name"));
  const [name, span] = [parts.join("."), cursor.spanFrom(first)];
  if (parts.length > 1) return { kind: "input", name, alias: parts.at(-1), span };
  const query = named(name);
  return query ? { kind: "subquery", query, alias: name } : { kind: "input", name, span };
}
