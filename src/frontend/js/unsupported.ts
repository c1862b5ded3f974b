/** Error messages for the JavaScript syntax that `js()` does not support. */

import type { AnyNode } from "acorn";

type Unsupported = readonly [what: string, remedy: string];

const COLUMNS = 'Name a column as `price` or `col("unit price")`, and pass other values as parameters: `$name`.';
const ASSIGNMENT: Unsupported = ["Assignment", "To compare, write `===`."];
const FUNCTION: Unsupported = [
  "A function",
  "Write only its body, or define it with defineFunction and call it by name.",
];

export const GLOBAL: Unsupported = ["A global", COLUMNS];

const UNSUPPORTED: Partial<Record<AnyNode["type"], Unsupported>> = {
  AssignmentExpression: ASSIGNMENT,
  UpdateExpression: [ASSIGNMENT[0], "Write `x + 1` or `x - 1`."],
  ArrowFunctionExpression: FUNCTION,
  FunctionExpression: FUNCTION,
  ThisExpression: ["`this`", COLUMNS],
  MemberExpression: ["This property", `For a character, write \`s.charAt(i)\`. ${COLUMNS}`],
  CallExpression: ["This call", "Call a function by its name, or a method on a string."],
  ChainExpression: ["`?.`", "Write `.`, which already gives null for a null."],
  ArrayExpression: ["This array", "Write `[a, b].includes(x)` with no holes, or `array(a, b)` for a value."],
  SpreadElement: ["Spreading", "Write the items out."],
  NewExpression: ["`new`", "For a date, write `to_date(x)` or `to_timestamp(x)`."],
  Literal: ["A regular expression", "Use regexp_like, regexp_extract or regexp_replace, with the pattern as a string."],
  SequenceExpression: ["The comma operator", "Write one expression."],
};

export function describeUnsupported(node: AnyNode): Unsupported {
  const what = "operator" in node ? `The operator \`${node.operator}\`` : "This syntax";
  return UNSUPPORTED[node.type] ?? [what, "Use operators, templates, `Math`, string methods and functions by name."];
}
