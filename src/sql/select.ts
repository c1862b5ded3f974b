/** The grammar of a SELECT block and its clauses. */

import type { Syntax } from "../expr/syntax.ts";
import type { Query, SelectItem, SortItem, Source } from "../plan/query.ts";
import type { Cursor } from "./cursor.ts";
import { wholeExpression } from "./expression.ts";
import { quantifier, startsOperand } from "./operand.ts";
import {
  AFTER_QUERY,
  AFTER_SOURCE,
  AFTER_STAR,
  AT_KEYS,
  AT_SOURCE,
  AT_STATEMENT,
  IN_GROUP_BY,
  ONE_INPUT,
  refuse,
  unsupported,
} from "./unsupported.ts";

type Draft = { -readonly [Clause in keyof Query]: Query[Clause] };

/** Without AS, these are never an alias. Spark would take a bare `FROM t WHERE` as one, and hide the mistake. */
const NEVER_ALIASES = new Set(["SELECT", "FROM", "WHERE", "HAVING"]);

/** Without AS, these are an alias only where they cannot start their clause. */
const CLAUSE_WORDS = new Set(["GROUP", "ORDER", "LIMIT", "OFFSET"]);

export function query(cursor: Cursor): Query {
  refuse(cursor, AT_STATEMENT);
  let block: Draft = cursor.sees("(") ? parenthesisedQuery(cursor) : selectBlock(cursor);
  refuse(cursor, AFTER_QUERY);
  const ending = resultClauses(cursor);
  refuse(cursor, AFTER_QUERY);
  if (Object.keys(ending).length > 0 && (block.orderBy || block.limit || block.offset)) {
    block = { select: [{ kind: "star" }], from: { kind: "subquery", query: block } };
  }
  return { ...block, ...ending };
}

function parenthesisedQuery(cursor: Cursor): Query {
  cursor.expect("(");
  const inner = cursor.nested(query);
  cursor.expect(")");
  return inner;
}

function selectBlock(cursor: Cursor): Query {
  cursor.expect("SELECT");
  const { span } = cursor.peek();
  if (quantifier(cursor) === "DISTINCT") throw unsupported("SELECT DISTINCT", span, "Use GROUP BY.");
  const block: Draft = { select: cursor.list(selectItem) };
  if (cursor.accept("FROM")) block.from = source(cursor);
  if (cursor.accept("WHERE")) block.where = wholeExpression(cursor);
  if (cursor.accept("GROUP")) {
    cursor.expect("BY");
    refuse(cursor, AT_KEYS);
    block.groupBy = cursor.list(groupingKey);
  }
  if (cursor.accept("HAVING")) block.having = wholeExpression(cursor);
  return block;
}

function resultClauses(cursor: Cursor): Partial<Query> {
  const clauses: Partial<Draft> = {};
  if (cursor.accept("ORDER")) {
    cursor.expect("BY");
    refuse(cursor, AT_KEYS);
    clauses.orderBy = cursor.list(sortItem);
  }
  if (cursor.accept("LIMIT") && !cursor.accept("ALL")) clauses.limit = wholeExpression(cursor);
  if (cursor.accept("OFFSET")) clauses.offset = wholeExpression(cursor);
  return clauses;
}

function selectItem(cursor: Cursor): SelectItem {
  const first = cursor.peek();
  const qualified = cursor.seesName() && cursor.peek(1).key === "." && cursor.peek(2).key === "*";
  if (qualified) cursor.next();
  if (cursor.accept("*") || (qualified && cursor.accept(".", "*"))) {
    refuse(cursor, AFTER_STAR);
    return { kind: "star", ...(qualified && { qualifier: first.value }), span: cursor.spanFrom(first) };
  }
  return { kind: "expression", expr: wholeExpression(cursor), ...alias(cursor) };
}

function alias(cursor: Cursor): { alias?: string } {
  if (cursor.accept("AS")) return { alias: cursor.name("an alias") };
  const [{ key }, next] = [cursor.peek(), cursor.peek(1)];
  if (!cursor.seesName() || NEVER_ALIASES.has(key)) return {};
  if (startsOperand(next)) refuse(cursor, AFTER_QUERY);
  if (CLAUSE_WORDS.has(key) && next.key !== "," && next.key !== "FROM") return {};
  return { alias: cursor.next().value };
}

function source(cursor: Cursor): Source {
  refuse(cursor, AT_SOURCE);
  const relation: Source = cursor.sees("(") ? { kind: "subquery", query: parenthesisedQuery(cursor) } : input(cursor);
  refuse(cursor, AFTER_SOURCE);
  const aliased = { ...relation, ...alias(cursor) };
  refuse(cursor, AFTER_SOURCE);
  const { key, span } = cursor.peek();
  if (key === ",") throw unsupported("joins", span, ONE_INPUT);
  if (key === "(") throw unsupported("column lists after an alias", span, "Rename the columns with AS in SELECT.");
  return aliased;
}

/** A path in quotes, or a name. A dotted name is known by its last part, as `db.sales` is by `sales`. */
function input(cursor: Cursor): Source {
  const first = cursor.peek();
  if (first.kind === "string") return { kind: "input", name: cursor.next().value, span: first.span };
  if (NEVER_ALIASES.has(first.key)) throw cursor.unexpected("a name, a path in quotes or a query in parentheses");
  const parts = [cursor.name("a name, a path in quotes or a query in parentheses")];
  while (cursor.accept(".")) parts.push(cursor.name("a name"));
  return {
    kind: "input",
    name: parts.join("."),
    ...(parts.length > 1 && { alias: parts.at(-1) }),
    span: cursor.spanFrom(first),
  };
}

function groupingKey(cursor: Cursor): Syntax {
  refuse(cursor, IN_GROUP_BY);
  const key = wholeExpression(cursor);
  refuse(cursor, IN_GROUP_BY);
  return key;
}

function sortItem(cursor: Cursor): SortItem {
  const expr = wholeExpression(cursor);
  const descending = !cursor.accept("ASC") && cursor.accept("DESC");
  const item = { expr, ...(descending && { descending }) };
  if (!cursor.accept("NULLS")) return item;
  const nullsFirst = cursor.accept("FIRST");
  if (!nullsFirst) cursor.expect("LAST", "FIRST or LAST");
  return { ...item, nullsFirst };
}
