/** `Math`, and the functions that make and test numbers. */

import { type Code, code, join } from "../../../core/code/code.ts";
import { magnitude, type Range, range } from "../../../core/types/range.ts";
import { BIGINT, BOOLEAN, DOUBLE, isIntegral } from "../../../core/types/types.ts";
import { exactBigint, wholeNumber } from "../../../core/values/javascript.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import type { Expr } from "../../expr/nodes.ts";
import { type Operation, viaHelper } from "../../expr/operation.ts";
import type { CallSite } from "../record.ts";
import { type FloatingRule, floating, native } from "../shared/floating.ts";
import { type Arity, type JsFunction, jsFunction, MAX_ARGUMENTS } from "./record.ts";
import { asBoolean, asNumber, asString, CONVERT, jsType, mismatch, typed, uniform } from "./values.ts";

type Numeric = (...args: number[]) => number;
type Bounds = (evaluate: Numeric) => NonNullable<FloatingRule["range"]>;

/** For a function that never falls as an argument rises. */
const monotonic: Bounds =
  (evaluate) =>
  (...args) =>
    range(evaluate(...args.map(({ min }) => min)) + 0, evaluate(...args.map(({ max }) => max)) + 0);

function math(name: keyof Math & string, callee: Code, arity: Arity = 1, bounds?: Bounds): JsFunction {
  const evaluate = Math[name] as Numeric;
  const rule: FloatingRule = { ...native(evaluate, callee), range: bounds?.(evaluate) };
  return jsFunction(`Math.${name}`, arity, (site) =>
    site.apply(jsCallName(`Math.${name}`), floating(rule), ...site.args.map((arg) => asNumber(site, arg))),
  );
}

const MATH: readonly JsFunction[] = [
  math("abs", code`Math.abs`, 1, () => (x) => range(0, magnitude(x))),
  math("ceil", code`Math.ceil`, 1, monotonic),
  math("floor", code`Math.floor`, 1, monotonic),
  math("round", code`Math.round`, 1, monotonic),
  math("sign", code`Math.sign`, 1, monotonic),
  math("trunc", code`Math.trunc`, 1, monotonic),
  math("max", code`Math.max`, [0, MAX_ARGUMENTS], monotonic),
  math("min", code`Math.min`, [0, MAX_ARGUMENTS], monotonic),
  math("hypot", code`Math.hypot`, [0, MAX_ARGUMENTS]),
  math("atan2", code`Math.atan2`, 2),
  math("imul", code`Math.imul`, 2),
  math("pow", code`Math.pow`, 2),
  math("acos", code`Math.acos`),
  math("acosh", code`Math.acosh`),
  math("asin", code`Math.asin`),
  math("asinh", code`Math.asinh`),
  math("atan", code`Math.atan`),
  math("atanh", code`Math.atanh`),
  math("cbrt", code`Math.cbrt`),
  math("clz32", code`Math.clz32`),
  math("cos", code`Math.cos`),
  math("cosh", code`Math.cosh`),
  math("exp", code`Math.exp`),
  math("expm1", code`Math.expm1`),
  math("fround", code`Math.fround`),
  math("log", code`Math.log`),
  math("log10", code`Math.log10`),
  math("log1p", code`Math.log1p`),
  math("log2", code`Math.log2`),
  math("sin", code`Math.sin`),
  math("sinh", code`Math.sinh`),
  math("sqrt", code`Math.sqrt`),
  math("tan", code`Math.tan`),
  math("tanh", code`Math.tanh`),
];

const TO_BIGINT: Operation = { ...viaHelper(BIGINT, exactBigint), fails: true };
const NUMBER_TO_BIGINT: Operation = {
  ...TO_BIGINT,
  bounded: (x: Range | undefined) =>
    x && { emit: (x) => code`${wholeNumber}(${x})`, fails: true, range: monotonic(Math.trunc)(x) },
};

function toBigint(site: CallSite): Expr {
  const [x] = typed(site, site.args, BIGINT);
  if (isIntegral(x.type) || x.type.kind === "boolean") return site.cast(x, BIGINT);
  if (jsType(x) === "number") return site.apply("js bigint", NUMBER_TO_BIGINT, x);
  if (x.type.kind === "string") return site.apply("js bigint", TO_BIGINT, x);
  throw mismatch("BigInt cannot take", [x], "Write `BigInt(Math.trunc(Number(x)))`.");
}

/** The global functions convert their argument, and those of `Number` do not. */
function predicate(spelling: string, test: (x: number) => boolean, callee: Code): JsFunction {
  const operation = uniform(BOOLEAN, test, (x) => code`${callee}(${x})`);
  return jsFunction(spelling, 1, (site) => {
    const [x] = typed(site, site.args, DOUBLE);
    if (spelling.includes(".") && jsType(x) !== "number") throw mismatch(`${spelling} is false for any`, [x], CONVERT);
    return site.apply(jsCallName(spelling), operation, asNumber(site, x));
  });
}

const PARSE_FLOAT = uniform(DOUBLE, Number.parseFloat, (x) => code`Number.parseFloat(${x})`);
const PARSE_INT = uniform(DOUBLE, Number.parseInt, (...args) => code`Number.parseInt(${join(args)})`);

export const NUMBERS: readonly JsFunction[] = [
  ...MATH,
  jsFunction("Number", 1, (site) => {
    const [x] = site.args;
    return x.type.kind === "bigint" ? site.cast(x, DOUBLE) : asNumber(site, x);
  }),
  jsFunction("BigInt", 1, toBigint),
  jsFunction("Boolean", 1, (site) => asBoolean(site, site.args[0])),
  predicate("isNaN", Number.isNaN, code`Number.isNaN`),
  predicate("isFinite", Number.isFinite, code`Number.isFinite`),
  predicate("Number.isNaN", Number.isNaN, code`Number.isNaN`),
  predicate("Number.isFinite", Number.isFinite, code`Number.isFinite`),
  predicate("Number.isInteger", Number.isInteger, code`Number.isInteger`),
  jsFunction("parseFloat", 1, (site) => site.apply("js parsefloat", PARSE_FLOAT, asString(site, site.args[0]))),
  jsFunction("parseInt", [1, 2], (site) => {
    const args = site.args.map((arg, i) => (i === 0 ? asString : asNumber)(site, arg));
    return site.apply("js parseint", PARSE_INT, ...args);
  }),
];
