import { type Expression, type Program, parse } from "acorn";
import { SinterError } from "../../core/errors.ts";
import { tooDeep } from "../syntax/expression.ts";

const ONE_EXPRESSION = "Write one expression, such as `price * qty > 100`.";

/** Parses text that must consist of exactly one JavaScript expression. */
export function parseJs(text: string): Expression {
  const [first, second] = parseProgram(text).body;
  if (first?.type === "ExpressionStatement" && !second) return first.expression;
  const { start, end } = (first?.type === "ExpressionStatement" ? second : first) ?? { start: 0, end: 0 };
  throw new SinterError("PARSE_SYNTAX_ERROR", first ? "Statements are not supported." : "There is no expression.", {
    span: { text, start, end },
    hint: ONE_EXPRESSION,
  });
}

function parseProgram(text: string): Program {
  try {
    return parse(text, { ecmaVersion: 2023 });
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    const span = { text, start: pos, end: pos + 1 };
    if (!(error instanceof SyntaxError) || /stack/i.test(message)) throw tooDeep(span);
    throw new SinterError("PARSE_SYNTAX_ERROR", `${message.replace(/ \(\d+:\d+\)$/, "")}.`, {
      span,
      hint: `${ONE_EXPRESSION} A column with any name is \`col("unit price")\`, and a parameter is \`$name\`.`,
    });
  }
}
