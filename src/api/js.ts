import { Expression } from "../frontend/builder/expression.ts";
import { wrongArgument } from "../frontend/builder/literal.ts";
import type { ScalarName } from "../frontend/builder/typing/shape.ts";
import type { TypedTree } from "../frontend/builder/typing/tree.ts";
import { parseJs } from "../frontend/js/parse.ts";
import { Translator } from "../frontend/js/translate.ts";
import { JS_FUNCTIONS } from "../library/functions/javascript/index.ts";

const SPELLINGS = new Set(JS_FUNCTIONS.map(({ spelling }) => spelling));

/**
 * Builds an expression from JavaScript text, which is parsed and never executed. For non-null values the result is the
 * same as in JavaScript, and anything that would differ is an error. Nulls propagate as in SQL.
 */
export function js(text: string): Expression<TypedTree<ScalarName, true>> {
  if (typeof text !== "string") throw wrongArgument("JavaScript text", text, 'Write it as in js("price * qty").');
  return new Expression(new Translator(text, SPELLINGS).translate(parseJs(text)));
}
