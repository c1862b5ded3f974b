/** Arithmetic and bitwise operators. Numbers are doubles; bigints are exact or fail, whatever the query's mode. */

import { type Code, code } from "../../../core/code/code.ts";
import { includes, magnitude, type Range, range } from "../../../core/types/range.ts";
import { BIGINT, DOUBLE, INT, STRING } from "../../../core/types/types.ts";
import { bigintByZero, bigintOverflow } from "../../../core/values/javascript.ts";
import { append } from "../../../core/values/string-limit.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import type { Expr } from "../../expr/nodes.ts";
import { type Emit, type Operation, viaHelper } from "../../expr/operation.ts";
import { ADD, MULTIPLY, NEGATE, SUBTRACT } from "../arithmetic.ts";
import { DOUBLE_QUOTIENT, TRUNCATED_QUOTIENT } from "../division.ts";
import type { CallSite } from "../record.ts";
import { floating } from "../shared/floating.ts";
import { checked, type IntegerRule } from "../shared/integer.ts";
import { type Condition, nullWhen, orFail } from "../shared/null-or-fail.ts";
import { type JsFunction, jsFunction } from "./record.ts";
import { asNumber, asString, CONVERT, jsType, mismatch, typed } from "./values.ts";

/** An operation, or the name of the built-in function that already does as JavaScript does. */
type Implementation = Operation | string;

function compute(site: CallSite, spelling: string, onNumbers: Implementation, onBigints?: Implementation): Expr {
  const run = (implementation: Implementation, args: Expr[]): Expr =>
    typeof implementation === "string"
      ? site.call(implementation, ...args)
      : site.apply(jsCallName(spelling), implementation, ...args);
  if (!site.types.some(({ kind }) => kind === "bigint")) {
    const numbers = site.args.map((arg) => asNumber(site, arg));
    return run(onNumbers, numbers);
  }
  const args = typed(site, site.args, BIGINT);
  if (!onBigints) throw mismatch(`${spelling} cannot take`, args, "Write `Number(x)` for a bigint.");
  if (args.every(({ type }) => type.kind === "bigint")) return run(onBigints, args);
  throw mismatch(
    `JavaScript's ${spelling} cannot mix`,
    args,
    "Write `Number(x)` for the bigint, or make both sides bigints, as in `1n` or `BigInt(x)`.",
  );
}

const binary = (spelling: string, onNumbers: Implementation, onBigints?: Implementation): JsFunction =>
  jsFunction(spelling, 2, (site) => compute(site, spelling, onNumbers, onBigints));

/** An integer rule on bigints that fails on overflow. `subject` names the result in the error message. */
const exact = (subject: string, rule: IntegerRule): Operation =>
  orFail(checked(rule, BIGINT, "try"), bigintOverflow, subject);

const BY_ZERO: Condition = {
  evaluate: (_, b) => b === 0n,
  emit: (_, b) => code`!${b}`,
  bounded: (_, b) => (b && !includes(b, 0) ? undefined : BY_ZERO.emit),
};

const dividing = (failure: string, operation: Operation): Operation =>
  orFail(nullWhen(BY_ZERO, operation), bigintByZero, failure);

const remainder: Emit = (a, b) => code`${a} % ${b}`;

const remainders = (a: Range, b: Range): Range => range(a.min < 0 ? -magnitude(b) : 0, a.max > 0 ? magnitude(b) : 0);

const SUM = exact("The sum", ADD.integer);
const DIFFERENCE = exact("The difference", SUBTRACT.integer);
const PRODUCT = exact("The product", MULTIPLY.integer);
const QUOTIENT = exact("The quotient", TRUNCATED_QUOTIENT);
const NEGATION = exact("The negation", NEGATE.integer);
const REMAINDER = exact("The remainder", {
  evaluate: (a, b) => a % b,
  wide: remainder,
  narrow: remainder,
  range: remainders,
  canBeNegativeZero: (a) => a.min < 0,
});

const APPEND: Operation = { ...viaHelper(STRING, append), fails: true };

function add(site: CallSite): Expr {
  if (site.args.some((arg) => jsType(arg) === "string" && arg.type.kind !== "date")) {
    return site.apply("js append", APPEND, ...site.args.map((arg) => asString(site, arg)));
  }
  if (site.types.some(({ kind }) => kind === "decimal" || kind === "date" || kind === "timestamp")) {
    throw mismatch("JavaScript's + would join as text", site.args, `${CONVERT} For dates, use date_add.`);
  }
  return compute(site, "+", "+", { ...SUM, additive: true });
}

/** A bitwise operator. `onBigints` is the built-in that does the same for bigints. */
function bitwise(spelling: string, operator: Code, evaluate: (a: number, b: number) => number, onBigints?: string) {
  return binary(spelling, { returns: INT, evaluate, emit: (a, b) => code`${a} ${operator} ${b}` }, onBigints);
}

const COMPLEMENT: Operation = { returns: INT, evaluate: (x: number) => ~x, emit: (x) => code`~${x}` };

export const ARITHMETIC: readonly JsFunction[] = [
  jsFunction("+", [1, 2], (site) => (site.args.length === 1 ? asNumber(site, site.args[0]) : add(site))),
  jsFunction("-", [1, 2], (site) =>
    site.args.length === 1 ? compute(site, "-", "negative", NEGATION) : compute(site, "-", "-", DIFFERENCE),
  ),
  binary("*", "*", PRODUCT),
  binary("/", DOUBLE_QUOTIENT, dividing("DIVIDE_BY_ZERO", QUOTIENT)),
  binary(
    "%",
    floating({
      evaluate: (a, b) => a % b,
      emit: remainder,
      range: (a, b) => (includes(b, 0) ? undefined : remainders(a, b)),
    }),
    dividing("REMAINDER_BY_ZERO", REMAINDER),
  ),
  binary("**", floating({ evaluate: (a, b) => a ** b, emit: (a, b) => code`${a} ** ${b}` })),
  bitwise("&", code`&`, (a, b) => a & b, "&"),
  bitwise("|", code`|`, (a, b) => a | b, "|"),
  bitwise("^", code`^`, (a, b) => a ^ b, "^"),
  bitwise("<<", code`<<`, (a, b) => a << b),
  bitwise(">>", code`>>`, (a, b) => a >> b),
  binary(">>>", { returns: DOUBLE, evaluate: (a: number, b: number) => a >>> b, emit: (a, b) => code`${a} >>> ${b}` }),
  jsFunction("~", 1, (site) => compute(site, "~", COMPLEMENT, "~")),
];
