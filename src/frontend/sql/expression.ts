/** Parses operators. From lowest precedence to highest: OR, AND, NOT, predicates, comparison, bitwise, arithmetic. */

import { SinterError, type Span } from "../../core/errors.ts";
import { BOOLEAN, STRING } from "../../core/types/types.ts";
import type { Syntax } from "../syntax/expression.ts";
import type { ExpressionRules } from "./call.ts";
import type { Cursor, Rule } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { startsOperand } from "./lookahead.ts";
import { operand } from "./operand.ts";
import { dataType } from "./types.ts";
import { AFTER_OPERAND, AT_OPERAND, refuse } from "./unsupported.ts";

/** Maps binary operators to function names, one entry per precedence level, lowest first. All are left-associative. */
const LEVELS: readonly Readonly<Record<string, string>>[] = [
  {
    "=": "=",
    "==": "=",
    "<=>": "<=>",
    "<>": "<>",
    "!=": "<>",
    "<": "<",
    "<=": "<=",
    "!>": "<=",
    ">": ">",
    ">=": ">=",
    "!<": ">=",
  },
  { "|": "|" },
  { "^": "^" },
  { "&": "&" },
  { "<<": "<<", ">>": ">>", ">>>": ">>>" },
  { "+": "+", "-": "-", "||": "concat" },
  { "*": "*", "/": "/", "%": "%", DIV: "div" },
];

const BINARY = new Map(
  LEVELS.flatMap((level, precedence) => Object.entries(level).map(([key, name]) => [key, { name, precedence }])),
);

const PREFIX = new Map([
  ["-", "unary-"],
  ["+", "positive"],
  ["~", "~"],
]);

const MATCHERS = new Map([
  ["LIKE", "like"],
  ["ILIKE", "ilike"],
  ["RLIKE", "rlike"],
  ["REGEXP", "rlike"],
]);

/** The connective that `LIKE ANY`, `LIKE SOME` and `LIKE ALL` put between their patterns. */
const QUANTIFIERS = new Map([
  ["ANY", "or"],
  ["SOME", "or"],
  ["ALL", "and"],
]);

export function expression(cursor: Cursor): Syntax {
  return cursor.nested(disjunction);
}

/** Parses an expression that has no logical operator or predicate outside parentheses. */
function valueExpression(cursor: Cursor): Syntax {
  return cursor.nested(() => binary(cursor, 0));
}

const RULES: ExpressionRules = { expression, valueExpression };

const disjunction = (cursor: Cursor): Syntax => chain(cursor, "OR", conjunction);
const conjunction = (cursor: Cursor): Syntax => chain(cursor, "AND", negation);

/** Parses a chain of ANDs or ORs into one call, however long it is. */
function chain(cursor: Cursor, key: string, term: Rule): Syntax {
  const first = cursor.peek();
  const terms = [term(cursor)];
  while (cursor.accept(key)) terms.push(term(cursor));
  return terms.length === 1 ? terms[0] : call(key.toLowerCase(), terms, cursor.spanFrom(first));
}

function negation(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (!isNot(first) || !startsOperand(cursor.peek(1))) return predicate(cursor);
  cursor.next();
  return call("not", [cursor.nested(negation)], cursor.spanFrom(first));
}

const isNot = ({ key }: Token): boolean => key === "NOT" || key === "!";

/** Parses a value and at most one predicate on it. As in Spark, `a IS NULL = b` needs parentheses. */
function predicate(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const value = binary(cursor, 0);
  const test = (name: string, others: readonly Syntax[], negated = false): Syntax => {
    const span = cursor.spanFrom(first);
    const result = call(name, [value, ...others], span);
    return negated ? call("not", [result], span) : result;
  };

  // With nothing after it, IS, IN or LIKE is an alias.
  if (cursor.peek(1).key === "," || cursor.peek(1).key === "FROM") return value;

  if (cursor.accept("IS")) {
    const negated = cursor.accept("NOT");
    const { key, span } = cursor.peek();
    if (cursor.accept("NULL") || cursor.accept("UNKNOWN")) return test(negated ? "isnotnull" : "isnull", []);
    if (cursor.accept("DISTINCT", "FROM")) return test("<=>", [binary(cursor, 0)], !negated);
    if (!cursor.accept("TRUE")) cursor.expect("FALSE", "NULL, TRUE, FALSE or DISTINCT FROM");
    return test("<=>", [{ kind: "literal", type: BOOLEAN, value: key === "TRUE", span }], negated);
  }

  const negated = cursor.accept("NOT");
  if (cursor.accept("BETWEEN")) {
    const low = binary(cursor, 0);
    cursor.expect("AND");
    return test("between", [low, binary(cursor, 0)], negated);
  }
  if (cursor.accept("IN")) {
    refuse(cursor, AT_OPERAND);
    return test("in", cursor.enclosedList(expression), negated);
  }
  const matcher = MATCHERS.get(cursor.peek().key);
  if (matcher && (negated || startsOperand(cursor.peek(1)))) {
    cursor.next();
    if (matcher === "rlike") return test(matcher, [binary(cursor, 0)], negated);
    const connective = cursor.peek(1).key === "(" && QUANTIFIERS.get(cursor.peek().key);
    if (!connective) return test(matcher, [binary(cursor, 0), ...escapeClause(cursor)], negated);
    cursor.next();
    const tests = cursor.enclosedList(expression).map((pattern) => test(matcher, [pattern], negated));
    return tests.length === 1 ? tests[0] : call(connective, tests, cursor.spanFrom(first));
  }
  if (negated) throw cursor.unexpected("BETWEEN, IN, LIKE or RLIKE", "To test for a value, write IS NOT NULL.");
  return value;
}

function escapeClause(cursor: Cursor): Syntax[] {
  if (cursor.peek(1).kind !== "string" || !cursor.accept("ESCAPE")) return [];
  const { value, span } = cursor.next();
  if (value.length === 1) return [{ kind: "literal", type: STRING, value, span }];
  throw new SinterError("INVALID_ESC", "ESCAPE takes exactly one character.", { span, hint: "Write ESCAPE '!'." });
}

/** Parses binary operators of at least `minPrecedence`, by precedence climbing. */
function binary(cursor: Cursor, minPrecedence: number): Syntax {
  const first = cursor.peek();
  let left = unary(cursor);
  for (;;) {
    const { kind, key } = cursor.peek();
    // A word operator such as DIV is an alias if no operand follows it.
    if (kind === "word" && !startsOperand(cursor.peek(1))) return left;
    const operator = BINARY.get(key);
    if (!operator) refuse(cursor, AFTER_OPERAND);
    if (!operator || operator.precedence < minPrecedence) return left;
    cursor.next();
    left = call(operator.name, [left, binary(cursor, operator.precedence + 1)], cursor.spanFrom(first));
  }
}

function unary(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const name = PREFIX.get(first.key);
  // The sign is part of a number, or else -2147483648 could not be an int.
  if (name && !(first.key === "-" && cursor.peek(1).kind === "number")) {
    cursor.next();
    return call(name, [cursor.nested(unary)], cursor.spanFrom(first));
  }
  let value = operand(cursor, RULES);
  while (cursor.accept("::")) {
    value = { kind: "cast", operand: value, type: dataType(cursor), span: cursor.spanFrom(first) };
  }
  return value;
}

const call = (name: string, args: readonly Syntax[], span: Span): Syntax => ({ kind: "call", name, args, span });
