/** Parses operands: literals, parameters, names, calls, CAST and CASE. */

import { at } from "../../core/errors.ts";
import { BOOLEAN, type DataType, STRING, type Value, VOID } from "../../core/types/types.ts";
import type { NameSyntax, Syntax } from "../syntax/expression.ts";
import { type ExpressionRules, functionCall } from "./call.ts";
import type { Cursor, Rule } from "./cursor.ts";
import { startsOperand } from "./lookahead.ts";
import { numberLiteral } from "./numbers.ts";
import { temporalOperand } from "./temporal.ts";
import { dataType } from "./types.ts";
import { AT_OPERAND, misplacedStar, refuse, unsupported } from "./unsupported.ts";

/** Words that are names only when no operand comes next, so that `SELECT a, FROM t` fails at the right place. */
const CLAUSE_WORDS = new Set(["SELECT", "FROM", "WHERE", "HAVING", "AND", "OR", "WHEN", "THEN", "ELSE", "AS", "NOT"]);

export function operand(cursor: Cursor, rules: ExpressionRules): Syntax {
  const { expression } = rules;
  refuse(cursor, AT_OPERAND);
  const temporal = temporalOperand(cursor, expression);
  if (temporal) return temporal;
  const first = cursor.peek();
  const literal = (type: DataType, value: Value): Syntax => ({
    kind: "literal",
    type,
    value,
    span: cursor.spanFrom(first),
  });

  if (first.kind === "number" || first.key === "-") return signedNumber(cursor);
  if (first.kind === "string") {
    let value = "";
    while (cursor.peek().kind === "string") value += cursor.next().value;
    return literal(STRING, value);
  }
  if (cursor.accept("NULL")) return literal(VOID, null);
  if (cursor.accept("TRUE") || cursor.accept("FALSE")) return literal(BOOLEAN, first.key === "TRUE");
  if (cursor.accept(":"))
    return { kind: "parameter", name: cursor.name("a parameter's name"), span: cursor.spanFrom(first) };
  if (cursor.sees("*", ")") || cursor.sees("*", ",") || cursor.sees("*", "EXCEPT")) throw misplacedStar(first.span);
  if (cursor.sees("(")) return parenthesised(cursor, expression);
  if (cursor.sees("CAST", "(") || cursor.sees("TRY_CAST", "(")) return cast(cursor, expression);
  if (cursor.sees("CASE") && startsOperand(cursor.peek(1))) return caseExpression(cursor, expression);
  if (!cursor.seesName() || startsClause(cursor)) throw cursor.unexpected("an expression");
  return cursor.peek(1).key === "(" ? functionCall(cursor, rules) : columnName(cursor);
}

function startsClause(cursor: Cursor): boolean {
  const [{ key }, next] = [cursor.peek(), cursor.peek(1)];
  if (key === "GROUP" || key === "ORDER") return next.key === "BY";
  if (key === "LIMIT") return next.kind === "number";
  if (next.key === "(") return key === "FROM" || key === "WHERE";
  return CLAUSE_WORDS.has(key) && next.kind !== "symbol" && startsOperand(next);
}

function signedNumber(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const text = (cursor.accept("-") ? "-" : "") + cursor.next().value;
  const span = cursor.spanFrom(first);
  return { ...at(span, () => numberLiteral(text)), span };
}

function parenthesised(cursor: Cursor, expression: Rule): Syntax {
  const first = cursor.next();
  const inner = expression(cursor);
  if (cursor.accept(",") || cursor.accept("AS")) {
    throw unsupported("row values", cursor.spanFrom(first), "Write each value on its own.");
  }
  cursor.expect(")");
  return inner;
}

function cast(cursor: Cursor, expression: Rule): Syntax {
  const first = cursor.next();
  cursor.expect("(");
  const value = expression(cursor);
  cursor.expect("AS");
  const type = dataType(cursor);
  cursor.expect(")");
  return {
    kind: "cast",
    operand: value,
    type,
    ...(first.key === "TRY_CAST" && { orNull: true }),
    span: cursor.spanFrom(first),
  };
}

function caseExpression(cursor: Cursor, expression: Rule): Syntax {
  const first = cursor.next();
  const subject = cursor.sees("WHEN") ? undefined : expression(cursor);
  const branches: { when: Syntax; value: Syntax }[] = [];
  cursor.expect("WHEN");
  do {
    const test = expression(cursor);
    cursor.expect("THEN");
    const when: Syntax = subject ? { kind: "call", name: "=", args: [subject, test], span: test.span } : test;
    branches.push({ when, value: expression(cursor) });
  } while (cursor.accept("WHEN"));
  const otherwise = cursor.accept("ELSE") ? expression(cursor) : undefined;
  cursor.expect("END", otherwise ? "END" : "WHEN, ELSE or END");
  return { kind: "case", branches, ...(otherwise && { otherwise }), span: cursor.spanFrom(first) };
}

/** `column` or `table.column`. */
export function columnName(cursor: Cursor): NameSyntax {
  const first = cursor.next();
  if (!cursor.accept(".")) return { kind: "name", name: first.value, span: first.span };
  if (cursor.accept("*")) throw misplacedStar(cursor.spanFrom(first));
  const name = cursor.name("a column's name");
  const span = cursor.spanFrom(first);
  if (cursor.sees("(")) throw unsupported("qualified function names", span, "Call the function by its last name.");
  if (cursor.sees(".")) {
    throw unsupported(
      "names of three or more parts",
      span,
      "Write table.column, or put a name that holds dots in backticks.",
    );
  }
  return { kind: "name", name, qualifier: first.value, span };
}
