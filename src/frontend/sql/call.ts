/** Parses a function call: its arguments, and the clauses that may follow an aggregate. */

import { INT } from "../../core/types/types.ts";
import type { CallSyntax, SortItem, Syntax } from "../syntax/expression.ts";
import type { Cursor, Rule } from "./cursor.ts";
import { startsOperand } from "./lookahead.ts";
import { AFTER_ARGUMENTS, AFTER_CALL, refuse } from "./unsupported.ts";

/** The rules of `expression.ts`, which passes them down so that operands can contain expressions. */
export interface ExpressionRules {
  readonly expression: Rule;
  readonly valueExpression: Rule;
}

type Invocation = Pick<CallSyntax, "name" | "args" | "distinct">;

/** Functions that accept keywords instead of commas between their arguments. */
const SEPARATORS = new Map([
  ["substring", ["FROM", "FOR"]],
  ["substr", ["FROM", "FOR"]],
  ["overlay", ["PLACING", "FROM", "FOR"]],
]);

const TRIMS = new Map([
  ["BOTH", "trim"],
  ["LEADING", "ltrim"],
  ["TRAILING", "rtrim"],
]);

export function functionCall(cursor: Cursor, rules: ExpressionRules): Syntax {
  const first = cursor.next();
  const invoked = invocation(cursor, rules, first.value.toLowerCase());
  const inside = nullTreatment(cursor);
  refuse(cursor, AFTER_ARGUMENTS);
  cursor.expect(")", '"," or ")"');
  const withinGroup = cursor.accept("WITHIN", "GROUP", "(") ? groupOrder(cursor, rules.expression) : undefined;
  const filter = cursor.accept("FILTER", "(") ? filterCondition(cursor, rules.expression) : undefined;
  const ignoreNulls = inside ?? nullTreatment(cursor);
  refuse(cursor, AFTER_CALL);
  return {
    kind: "call",
    ...invoked,
    ...(withinGroup && { withinGroup }),
    ...(filter && { filter }),
    ...(ignoreNulls !== undefined && { ignoreNulls }),
    span: cursor.spanFrom(first),
  };
}

/** Reads DISTINCT or ALL, unless it is the name of a column. */
export function quantifier(cursor: Cursor): string | undefined {
  const next = cursor.peek(1);
  const quantifies = startsOperand(next) || next.key === "*";
  return quantifies && (cursor.sees("DISTINCT") || cursor.sees("ALL")) ? cursor.next().key : undefined;
}

/** Parses from the opening parenthesis to the end of the arguments. */
function invocation(cursor: Cursor, { expression, valueExpression }: ExpressionRules, name: string): Invocation {
  const spelledWith = (keyword: string): boolean => cursor.encloses(keyword) && !cursor.encloses(",");
  if (name === "trim" && spelledWith("FROM") && !cursor.encloses("DISTINCT")) return trim(cursor, valueExpression);
  if (name === "position" && spelledWith("IN")) return position(cursor, valueExpression);
  const called = name === "substr" && cursor.encloses("FROM") ? "substring" : name;
  cursor.expect("(");
  const distinct = quantifier(cursor) === "DISTINCT";
  if (name === "count" && !distinct && cursor.sees("*", ")")) {
    return { name, args: [{ kind: "literal", type: INT, value: 1, span: cursor.next().span }] };
  }
  const args = cursor.sees(")") ? [] : separatedArguments(cursor, expression, SEPARATORS.get(name) ?? []);
  return { name: called, args, ...(distinct && { distinct }) };
}

function separatedArguments(cursor: Cursor, expression: Rule, keywords: readonly string[]): Syntax[] {
  const args = [expression(cursor)];
  while (cursor.accept(",") || cursor.accept(keywords[args.length - 1] ?? ",")) args.push(expression(cursor));
  return args;
}

/** `trim([BOTH | LEADING | TRAILING] [characters] FROM text)` */
function trim(cursor: Cursor, valueExpression: Rule): Invocation {
  cursor.expect("(");
  const sided = TRIMS.get(cursor.peek().key);
  if (sided) cursor.next();
  const characters = cursor.sees("FROM") ? [] : [valueExpression(cursor)];
  cursor.expect("FROM");
  return { name: sided ?? "trim", args: [...characters, valueExpression(cursor)] };
}

/** `position(part IN text)` */
function position(cursor: Cursor, valueExpression: Rule): Invocation {
  cursor.expect("(");
  const part = valueExpression(cursor);
  cursor.expect("IN");
  return { name: "locate", args: [part, valueExpression(cursor)] };
}

/** Returns true for IGNORE NULLS, false for RESPECT NULLS, and undefined for neither. */
function nullTreatment(cursor: Cursor): boolean | undefined {
  if (cursor.accept("IGNORE", "NULLS")) return true;
  return cursor.accept("RESPECT", "NULLS") ? false : undefined;
}

function groupOrder(cursor: Cursor, expression: Rule): SortItem[] {
  cursor.expect("ORDER");
  cursor.expect("BY");
  const items = cursor.list(() => sortItem(cursor, expression));
  cursor.expect(")", '"," or ")"');
  return items;
}

function filterCondition(cursor: Cursor, expression: Rule): Syntax {
  cursor.expect("WHERE");
  const condition = expression(cursor);
  cursor.expect(")");
  return condition;
}

/** Parses one key of an ORDER BY. */
export function sortItem(cursor: Cursor, expression: Rule): SortItem {
  const expr = expression(cursor);
  const descending = !cursor.accept("ASC") && cursor.accept("DESC");
  const item = { expr, ...(descending && { descending }) };
  if (!cursor.accept("NULLS")) return item;
  const nullsFirst = cursor.accept("FIRST");
  if (!nullsFirst) cursor.expect("LAST", "FIRST or LAST");
  return { ...item, nullsFirst };
}
