/** Roots, powers, logarithms and factorials. */

import { code, constant, once } from "../../core/code/code.ts";
import { range, within } from "../../core/types/range.ts";
import { BIGINT, DOUBLE } from "../../core/types/types.ts";
import { literal } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";
import { type ScalarFunction, upperCase } from "./record.ts";
import {
  binaryDouble,
  type FloatingRule,
  floating,
  increasing,
  monotonicBounds,
  native,
  ofDouble,
  type UnaryRule,
} from "./shared/floating.ts";
import { type Condition, nullWhen } from "./shared/null-or-fail.ts";

const NOT_POSITIVE: Condition = {
  evaluate: (x: number) => x <= 0,
  emit: (x) => code`${x} <= 0`,
  bounded: (x) => (x && x.min > 0 ? undefined : NOT_POSITIVE.emit),
};

const logarithm = (rule: FloatingRule): UnaryRule => ({
  ...rule,
  range: monotonicBounds(rule.evaluate, Number.MIN_VALUE),
  undefinedWhen: NOT_POSITIVE,
});

/** Spark divides two logarithms, which differs from `Math.log2` in the last place. */
const LOG2 = logarithm({ evaluate: (x) => Math.log(x) / Math.LN2, emit: (x) => code`Math.log(${x}) / Math.LN2` });

const LOG1P: UnaryRule = {
  ...native(Math.log1p, code`Math.log1p`),
  undefinedWhen: { evaluate: (x: number) => x <= -1, emit: (x) => code`${x} <= -1` },
};

/** Unlike `/`, it gives an infinity or NaN for the base 1. */
const LOGARITHM_TO_BASE = nullWhen(
  { evaluate: (base: number, x: number) => base <= 0 || x <= 0, emit: (base, x) => code`${base} <= 0 || ${x} <= 0` },
  floating({
    evaluate: (base, x) => Math.log(x) / Math.log(base),
    emit: (base, x) => code`Math.log(${x}) / Math.log(${base})`,
    range(base, x) {
      if (base.min !== base.max || base.min <= 1) return undefined;
      return monotonicBounds((value) => Math.log(value) / Math.log(base.min), Number.MIN_VALUE)(x);
    },
  }),
);

const SIGN: FloatingRule = { ...native(Math.sign, code`Math.sign`), range: () => range(-1, 1) };

const factorial = (n: number): bigint => (n === 0 ? 1n : BigInt(n) * factorial(n - 1));

/** 20! is the last to fit a bigint, and 18! the last that is a safe integer. */
const FACTORIALS = Array.from({ length: 21 }, (_, n) => factorial(n));
const PADDED_FACTORIALS = Array.from({ length: 32 }, (_, n) => FACTORIALS[n] ?? 0n);
const SAFE_FACTORIALS = FACTORIALS.slice(0, 19).map(Number);

const NO_FACTORIAL: Condition = {
  evaluate: (n: number) => n < 0 || n > 20,
  emit: (n) => code`${n} >>> 0 > 20`,
  bounded: (n) => (n && within(n, range(0, 20)) ? undefined : NO_FACTORIAL.emit),
};

const FACTORIAL: Operation = {
  returns: BIGINT,
  evaluate: factorial,
  emit: (n) => code`${once(code`BigInt64Array.from(${constant(PADDED_FACTORIALS)})`)}[${n} & 31]`,
  total: true,
  bounded(bounds) {
    if (!bounds || bounds.max >= SAFE_FACTORIALS.length) return undefined;
    return {
      emit: (n) => code`${once(code`Float64Array.from(${constant(SAFE_FACTORIALS)})`)}[${n}]`,
      range: range(1, SAFE_FACTORIALS[Math.max(bounds.max, 0)]),
    };
  },
};

export const MATH: readonly ScalarFunction[] = [
  ofDouble("sqrt", increasing(native(Math.sqrt, code`Math.sqrt`)), {
    summary: "The square root of `x`; NaN if `x` is negative.",
    examples: [["sqrt(2.25)", "1.5"]],
  }),
  ofDouble("cbrt", increasing(native(Math.cbrt, code`Math.cbrt`)), {
    summary: "The cube root of `x`.",
    examples: [["cbrt(-27)", "-3.0"]],
  }),
  {
    name: "hypot",
    summary: "The square root of the sum of the squares of `a` and `b`, with no overflow on the way.",
    params: ["a", "b"],
    examples: [["hypot(3, 4)", "5.0"]],
    columnName: upperCase,
    overloads: [binaryDouble(native(Math.hypot, code`Math.hypot`))],
  },
  {
    name: "e",
    summary: "The base of natural logarithms.",
    params: [],
    examples: [["e()", "2.718281828459045"]],
    columnName: upperCase,
    overloads: [{ args: [], expand: () => literal(Math.E, DOUBLE) }],
  },
  ofDouble("expm1", native(Math.expm1, code`Math.expm1`), {
    summary: "`exp(x) - 1`, accurate even for a tiny `x`.",
    examples: [["expm1(1e-20)", "1.0E-20"]],
  }),
  ofDouble("exp", native(Math.exp, code`Math.exp`), {
    summary: "e to the power of `x`.",
    examples: [["exp(0)", "1.0"]],
  }),
  ofDouble("ln", logarithm(native(Math.log, code`Math.log`)), {
    summary: "The natural logarithm of `x`; null unless `x` is positive.",
    examples: [
      ["ln(1)", "0.0"],
      ["ln(0)", "NULL"],
    ],
    columnName: undefined,
  }),
  {
    name: "log",
    summary: "The logarithm of `x` to `base`, or with one argument the natural one; null unless both are positive.",
    params: ["base", "x"],
    examples: [
      ["log(2, 8)", "3.0"],
      ["log(1)", "0.0"],
    ],
    columnName: (args) => `LOG(${args.length === 1 ? "E(), " : ""}${args.join(", ")})`,
    overloads: [
      { args: ["double"], expand: (site) => site.call("ln", site.args[0]) },
      { args: ["double", "double"], ...LOGARITHM_TO_BASE },
    ],
  },
  ofDouble("log10", logarithm(native(Math.log10, code`Math.log10`)), {
    summary: "The logarithm of `x` to the base 10; null unless `x` is positive.",
    examples: [["log10(1000)", "3.0"]],
  }),
  ofDouble("log2", LOG2, {
    summary: "The logarithm of `x` to the base 2; null unless `x` is positive.",
    examples: [["log2(8)", "3.0"]],
  }),
  ofDouble("log1p", LOG1P, {
    summary: "`ln(1 + x)`, accurate even for a tiny `x`; null unless `x` is above -1.",
    examples: [
      ["log1p(1e-20)", "1.0E-20"],
      ["log1p(-1)", "NULL"],
    ],
  }),
  ofDouble("signum", SIGN, {
    aliases: ["sign"],
    summary: "-1, 0 or 1 as a double, for a negative, zero or positive `x`.",
    examples: [["sign(-7)", "-1.0"]],
    columnName: ([x], name) => `${name === "signum" ? "SIGNUM" : name}(${x})`,
  }),
  {
    name: "pow",
    aliases: ["power"],
    summary: "`base` to the power of `exponent`.",
    params: ["base", "exponent"],
    examples: [["pow(2, 10)", "1024.0"]],
    columnName: (args, name) => `${name === "power" ? "POWER" : name}(${args.join(", ")})`,
    overloads: [binaryDouble(native(Math.pow, code`Math.pow`))],
  },
  {
    name: "factorial",
    summary: "The product of the integers from 1 to `n`; null unless `n` is from 0 to 20.",
    params: ["n"],
    examples: [
      ["factorial(20)", "2432902008176640000"],
      ["factorial(21)", "NULL"],
    ],
    overloads: [{ args: ["int"], ...nullWhen(NO_FACTORIAL, FACTORIAL) }],
  },
];
