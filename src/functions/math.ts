/** Roots, powers, logarithms and factorials. */

import { code, constant, once } from "../code/code.ts";
import { range, within } from "../types/range.ts";
import { BIGINT } from "../types/types.ts";
import type { ScalarFunction } from "./record.ts";
import { binaryDouble, floating, unaryDouble } from "./shapes/floating.ts";
import { upperCase } from "./shapes/names.ts";
import { type Condition, nullWhen } from "./shapes/partial.ts";

const NOT_POSITIVE: Condition = {
  evaluate: (x: number) => x <= 0,
  emit: (x) => code`${x} <= 0`,
  bounded: (x) => (x && x.min > 0 ? undefined : NOT_POSITIVE.emit),
};

/** Unlike `/`, it gives an infinity or NaN for the base 1. */
const RATIO_OF_LOGARITHMS = floating({ evaluate: (base, x) => x / base, emit: (base, x) => code`${x} / ${base}` });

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

export const MATH: readonly ScalarFunction[] = [
  {
    name: "sqrt",
    summary: "The square root of `x`; NaN if `x` is negative.",
    params: ["x"],
    examples: [["sqrt(2.25)", "1.5"]],
    columnName: upperCase,
    overloads: [unaryDouble(Math.sqrt, (x) => code`Math.sqrt(${x})`)],
  },
  {
    name: "exp",
    summary: "e to the power of `x`.",
    params: ["x"],
    examples: [["exp(0)", "1.0"]],
    columnName: upperCase,
    overloads: [unaryDouble(Math.exp, (x) => code`Math.exp(${x})`)],
  },
  {
    name: "ln",
    summary: "The natural logarithm of `x`; null unless `x` is positive.",
    params: ["x"],
    examples: [
      ["ln(1)", "0.0"],
      ["ln(0)", "NULL"],
    ],
    overloads: [unaryDouble(Math.log, (x) => code`Math.log(${x})`, NOT_POSITIVE)],
  },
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
      {
        args: ["double", "double"],
        expand: (site) => site.apply("log", RATIO_OF_LOGARITHMS, ...site.args.map((arg) => site.call("ln", arg))),
      },
    ],
  },
  {
    name: "pow",
    aliases: ["power"],
    summary: "`base` to the power of `exponent`.",
    params: ["base", "exponent"],
    examples: [["pow(2, 10)", "1024.0"]],
    columnName: (args, name) => `${name === "power" ? "POWER" : name}(${args.join(", ")})`,
    overloads: [binaryDouble(Math.pow, (base, exponent) => code`Math.pow(${base}, ${exponent})`)],
  },
  {
    name: "factorial",
    summary: "The product of the integers from 1 to `n`; null unless `n` is from 0 to 20.",
    params: ["n"],
    examples: [
      ["factorial(20)", "2432902008176640000"],
      ["factorial(21)", "NULL"],
    ],
    overloads: [
      {
        args: ["int"],
        ...nullWhen(NO_FACTORIAL, {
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
        }),
      },
    ],
  },
];
