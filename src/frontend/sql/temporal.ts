/** Parses date, timestamp and interval literals, and the calls that take a field or a unit as a bare word. */

import { at, SinterError } from "../../core/errors.ts";
import { type Interval, negated } from "../../core/types/interval.ts";
import { DATE, type DataType, INTERVAL, STRING, TIMESTAMP, type Value } from "../../core/types/types.ts";
import { parseDate, parseTimestamp } from "../../core/values/datetime-text.ts";
import type { Syntax } from "../syntax/expression.ts";
import type { Cursor, Rule } from "./cursor.ts";
import { parseFieldRange, parseQuantities, type Quantity, sumOf, type Unit, unitNamed } from "./intervals.ts";
import { unsupported } from "./unsupported.ts";

const LITERAL_TYPES = new Map([
  ["DATE", DATE],
  ["TIMESTAMP", TIMESTAMP],
  ["TIMESTAMP_LTZ", TIMESTAMP],
]);

/** The spellings of the two functions whose first argument is a unit. */
const UNIT_CALLS = new Map([
  ...["TIMESTAMPADD", "DATEADD", "DATE_ADD"].map((key) => [key, "timestampadd"] as const),
  ...["TIMESTAMPDIFF", "DATEDIFF", "DATE_DIFF", "TIMEDIFF"].map((key) => [key, "timestampdiff"] as const),
]);

/** Parses a temporal literal or call, or returns undefined if none starts at the cursor. */
export function temporalOperand(cursor: Cursor, expression: Rule): Syntax | undefined {
  const [{ key }, next] = [cursor.peek(), cursor.peek(1)];
  const type = LITERAL_TYPES.get(key);
  if (type && next.kind === "string") return typedLiteral(cursor, type);
  if (key === "INTERVAL" && (next.kind === "string" || next.kind === "number" || seesQuantity(cursor, 1))) {
    return intervalLiteral(cursor);
  }
  if (next.key !== "(") return undefined;
  if (key === "EXTRACT" && cursor.peek(3).key === "FROM") return callWithWord(cursor, expression, "extract", "FROM");
  const name = UNIT_CALLS.get(key);
  return name && hasThreeArguments(cursor) ? unitCall(cursor, expression, name) : undefined;
}

function typedLiteral(cursor: Cursor, type: DataType): Syntax {
  const first = cursor.next();
  const text = cursor.next().value;
  const span = cursor.spanFrom(first);
  if (/^\s*(?:now|today|tomorrow|yesterday)\s*$/i.test(text)) {
    throw unsupported("literals that read the clock", span, "Pass the moment as a parameter.");
  }
  const parse = type === DATE ? parseDate : parseTimestamp;
  const value: Value = parse(/^\s*epoch\s*$/i.test(text) ? "1970" : text);
  if (value !== null) return { kind: "literal", type, value, span };
  throw new SinterError("INVALID_TYPED_LITERAL", `${JSON.stringify(text)} is not a valid ${type.kind}.`, {
    span,
    hint: type === DATE ? "Write it as '2024-02-29'." : "Write it as '2024-02-29 13:30:00'.",
  });
}

function intervalLiteral(cursor: Cursor): Syntax {
  const first = cursor.next();
  const evaluate = seesQuantity(cursor, 0) ? quantities(cursor) : quantitiesInText(cursor);
  const span = cursor.spanFrom(first);
  return { kind: "literal", type: INTERVAL, value: at(span, evaluate), span };
}

/** Whether the next tokens are an optional sign, a number or string, and a unit. */
function seesQuantity(cursor: Cursor, ahead: number): boolean {
  const start = ahead + Number(["+", "-"].includes(cursor.peek(ahead).key));
  return ["number", "string"].includes(cursor.peek(start).kind) && unitNamed(cursor.peek(start + 1).key) !== undefined;
}

/** Evaluation is deferred, so that an invalid value is reported with the span of the whole literal. */
function quantities(cursor: Cursor): () => Interval {
  const list: Quantity[] = [];
  do {
    const isNegative = !cursor.accept("+") && cursor.accept("-");
    const { value } = cursor.next();
    const from = unit(cursor);
    if (list.length === 0 && cursor.accept("TO")) {
      const to = unit(cursor);
      const interval = () => parseFieldRange(value, from.field, to.field);
      return isNegative ? () => negated(interval()) : interval;
    }
    list.push([value, from, isNegative]);
  } while (seesQuantity(cursor, 0));
  return () => sumOf(list);
}

function unit(cursor: Cursor): Unit {
  const found = unitNamed(cursor.peek().key);
  if (!found) throw cursor.unexpected("a unit, such as DAY or MONTH");
  cursor.next();
  return found;
}

function quantitiesInText(cursor: Cursor): () => Interval {
  const { kind, value } = cursor.next();
  if (kind !== "string") throw cursor.unexpected("a unit, such as DAY or MONTH");
  return () => {
    const list = parseQuantities(value);
    if (list) return sumOf(list);
    throw new SinterError("INVALID_TYPED_LITERAL", `${JSON.stringify(value)} is not a valid interval.`, {
      hint: "Write numbers and units, as in '1 day 2 hours'.",
    });
  };
}

/** With two arguments, `dateadd` and `datediff` count days, and their first may be a column called `day`. */
function hasThreeArguments(cursor: Cursor): boolean {
  if (cursor.peek(3).key !== ",") return false;
  for (let ahead = 4, depth = 0; depth >= 0 && cursor.peek(ahead).kind !== "end"; ahead++) {
    const { key } = cursor.peek(ahead);
    if (key === "," && depth === 0) return true;
    depth += Number(key === "(") - Number(key === ")");
  }
  return false;
}

function unitCall(cursor: Cursor, expression: Rule, name: string): Syntax {
  if (cursor.peek(2).kind === "word") return callWithWord(cursor, expression, name, ",");
  throw new SinterError("INVALID_PARAMETER_VALUE", "The unit must be a bare word.", {
    span: cursor.peek(2).span,
    hint: "Write it without quotes, as in DAY.",
  });
}

/** A call whose first argument is a word, which becomes a string. */
function callWithWord(cursor: Cursor, expression: Rule, name: string, separator: string): Syntax {
  const first = cursor.next();
  cursor.expect("(");
  const { span } = cursor.peek();
  const word: Syntax = { kind: "literal", type: STRING, value: cursor.name("the name of a field"), span };
  cursor.expect(separator);
  const args = [word, ...cursor.list(expression)];
  cursor.expect(")");
  return { kind: "call", name, args, span: cursor.spanFrom(first) };
}
