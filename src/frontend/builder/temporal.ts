/** Literals of time, whose text means what it does in SQL. */

import { parseExpression } from "../sql/parse.ts";
import type { Syntax } from "../syntax/expression.ts";
import { Expression } from "./expression.ts";
import { wrongArgument } from "./literal.ts";
import type { IntervalName } from "./typing/shape.ts";
import type { TypedTree } from "./typing/tree.ts";

type IntervalOf<Text extends string> = string extends Text
  ? IntervalName
  : Lowercase<Text> extends `${string}${"hour" | "minute" | "second"}${string}`
    ? "time interval"
    : "date interval";

/** `DATE '2024-02-29'` */
export function dateLit(text: string): Expression<TypedTree<"date", false>> {
  return new Expression(typedLiteral("DATE", text));
}

/** `TIMESTAMP '2024-02-29 13:30:00.000001'`, which can be finer than a `Date`. */
export function timestampLit(text: string): Expression<TypedTree<"timestamp", false>> {
  return new Expression(typedLiteral("TIMESTAMP", text));
}

/** `INTERVAL '1 day 2 hours'`, to add to a date or a timestamp, or to subtract from one. */
export function interval<const Text extends string>(text: Text): Expression<TypedTree<IntervalOf<Text>, false>> {
  return new Expression(typedLiteral("INTERVAL", text));
}

function typedLiteral(keyword: string, text: string): Syntax {
  if (typeof text !== "string") throw wrongArgument("text", text);
  const { span: _, ...literal } = parseExpression(`${keyword} '${text.replaceAll(/['\\]/g, "\\$&")}'`);
  return literal;
}
