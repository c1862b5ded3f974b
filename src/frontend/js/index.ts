import { Expression } from "../builder/expression.ts";
import { wrongArgument } from "../builder/literal.ts";
import type { ScalarName } from "../builder/typing/shape.ts";
import type { TypedTree } from "../builder/typing/tree.ts";
import { parseJs } from "./parse.ts";
import { Translator } from "./translate.ts";

/**
 * An expression from JavaScript text, which is parsed and never executed. On values that are not null it gives what
 * JavaScript gives, or it is refused. Nulls propagate as in SQL.
 */
export function js(text: string): Expression<TypedTree<ScalarName, true>> {
  if (typeof text !== "string") throw wrongArgument("JavaScript text", text, 'Write it as in js("price * qty").');
  return new Expression(new Translator(text).translate(parseJs(text)));
}
