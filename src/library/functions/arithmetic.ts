/** Addition, subtraction, multiplication and signs. */

import { code } from "../../core/code/code.ts";
import { includes, magnitude, minus, plus, type Range, range, times } from "../../core/types/range.ts";
import { type DataType, decimal, isFloating } from "../../core/types/types.ts";
import type { Expr } from "../expr/nodes.ts";
import type { Emit, Operation } from "../expr/operation.ts";
import { additiveName, dateDifferences, dateSums, NEGATIVE_INTERVAL } from "./date-operators.ts";
import { type CallSite, type Overload, prefix, type ScalarFunction } from "./record.ts";
import { type Operator, operatorRecord, tryRecord } from "./shared/arithmetic.ts";
import { adjusted, aligned, decimalsOf, wholeDigits } from "./shared/decimal.ts";
import { floating } from "./shared/floating.ts";
import { checked, type IntegerRule, unchecked } from "./shared/integer.ts";
import { type Mode, modeOf } from "./shared/null-or-fail.ts";
import { arithmeticOperands, computed } from "./shared/operands.ts";

/** One arithmetic operator, defined for every numeric type. */
interface Arithmetic {
  readonly name: string;
  readonly integer: IntegerRule;
  double(...args: number[]): number;
  /** On doubles, where that differs from the integer rule's `narrow`. */
  readonly emitDouble?: Emit;
  readonly additive?: boolean;
}

/** A rule that is written the same way for bigints and for numbers. */
const either = (emit: Emit) => ({ wide: emit, narrow: emit });

export const ADD: Arithmetic = {
  name: "+",
  integer: { evaluate: (a, b) => a + b, ...either((a, b) => code`${a} + ${b}`), range: plus },
  double: (a, b) => a + b,
  additive: true,
};

export const SUBTRACT: Arithmetic = {
  name: "-",
  integer: { evaluate: (a, b) => a - b, ...either((a, b) => code`${a} - ${b}`), range: minus },
  double: (a, b) => a - b,
};

export const MULTIPLY: Arithmetic = {
  name: "*",
  integer: {
    evaluate: (a, b) => a * b,
    ...either((a, b) => code`${a} * ${b}`),
    int32: (a, b) => code`Math.imul(${a}, ${b})`,
    range: times,
    canBeNegativeZero: (a, b) => (a.min < 0 && includes(b, 0)) || (b.min < 0 && includes(a, 0)),
  },
  double: (a, b) => a * b,
};

export const NEGATE: Arithmetic = {
  name: "negative",
  integer: {
    evaluate: (x) => -x,
    wide: (x) => code`-${x}`,
    narrow: (x) => code`0 - ${x}`,
    range: (x) => minus(range(0, 0), x),
  },
  double: (x) => -x,
  emitDouble: (x) => code`-${x}`,
};

const ABS: Arithmetic = {
  name: "abs",
  integer: {
    evaluate: (x) => (x < 0n ? -x : x),
    wide: (x) => code`${x} < 0n ? -${x} : ${x}`,
    narrow: (x) => code`Math.abs(${x})`,
    range: (x: Range) => range(Math.max(0, x.min, -x.max), magnitude(x)),
  },
  double: Math.abs,
};

/** The arithmetic in `type`. A decimal type must hold every result. */
function operationIn(type: DataType, arithmetic: Arithmetic, mode: Mode): Operation {
  const { integer, double, emitDouble = integer.narrow, additive } = arithmetic;
  const operation = isFloating(type)
    ? floating({ evaluate: double, emit: emitDouble, range: integer.range }, type)
    : type.kind === "decimal"
      ? unchecked(integer, type)
      : checked(integer, type, mode);
  return additive && mode !== "try" ? { ...operation, additive } : operation;
}

const unary = (arithmetic: Arithmetic): Overload => ({
  args: ["numeric"],
  specialise: (site) => operationIn(site.types[0], arithmetic, modeOf(site)),
});

/** `exactly` gives the operands for two decimals, and the type of their exact result. */
function binary(arithmetic: Arithmetic, exactly: typeof exactSum): Operator {
  return {
    coerce: arithmeticOperands,
    expand(site, mode) {
      const name = mode === "try" ? `try ${arithmetic.name}` : arithmetic.name;
      const apply = (type: DataType, args: readonly Expr[]) =>
        site.apply(name, operationIn(type, arithmetic, mode), ...args);
      if (site.types[0].kind !== "decimal") return apply(site.types[0], site.args);
      const { args, type } = exactly(site);
      return site.cast(apply(type, args), adjusted(type));
    },
  };
}

function exactSum(site: CallSite) {
  const { args, scale } = aligned(site);
  return { args, type: decimal(Math.max(...decimalsOf(site).map(wholeDigits)) + 1 + scale, scale) };
}

function exactProduct(site: CallSite) {
  const [a, b] = decimalsOf(site);
  return { args: [...site.args], type: decimal(a.precision + b.precision + 1, a.scale + b.scale) };
}

const SUM: Operator = { ...binary(ADD, exactSum), others: dateSums };
const DIFFERENCE: Operator = { ...binary(SUBTRACT, exactSum), others: dateDifferences };
const PRODUCT = binary(MULTIPLY, exactProduct);

export const ARITHMETIC: readonly ScalarFunction[] = [
  operatorRecord("+", SUM, {
    summary: "The sum of `a` and `b`.",
    examples: [
      ["1 + 2", "3"],
      ["0.1 + 0.25", "0.35"],
      ["DATE '2024-01-31' + INTERVAL 1 MONTH", "2024-02-29"],
      ["DATE '2024-01-31' + INTERVAL '1 day 2 hours'", "2024-02-01 02:00:00"],
    ],
    columnName: additiveName("+"),
  }),
  operatorRecord("-", DIFFERENCE, {
    summary: "`a` minus `b`.",
    examples: [
      ["1 - 2.5", "-1.5"],
      ["DATE '1998-12-01' - INTERVAL '90' DAY", "1998-09-02"],
    ],
    columnName: additiveName("-"),
  }),
  operatorRecord("*", PRODUCT, {
    summary: "The product of `a` and `b`.",
    examples: [["1.5 * 1.5", "2.25"]],
  }),
  tryRecord("try_add", SUM, {
    summary: "`a + b`, or null if that overflows.",
    examples: [
      ["try_add(1, 2)", "3"],
      ["try_add(2147483647, 1)", "NULL"],
    ],
  }),
  tryRecord("try_subtract", DIFFERENCE, {
    summary: "`a - b`, or null if that overflows.",
    examples: [["try_subtract(-2147483648, 1)", "NULL"]],
  }),
  tryRecord("try_multiply", PRODUCT, {
    summary: "`a * b`, or null if that overflows.",
    examples: [["try_multiply(65536, 65536)", "NULL"]],
  }),
  {
    name: "negative",
    aliases: ["unary-"],
    summary: "`x` with its sign reversed, also written `-x`.",
    params: ["x"],
    examples: [["negative(3)", "-3"]],
    columnName: ([x], name) => (name === "negative" ? `negative(${x})` : `(- ${x})`),
    overloads: [unary(NEGATE), NEGATIVE_INTERVAL],
  },
  {
    name: "positive",
    summary: "`x` as a number, also written `+x`.",
    params: ["x"],
    examples: [["positive(-3)", "-3"]],
    columnName: prefix("+"),
    overloads: [{ args: ["numeric"], expand: ({ args }) => computed(args[0]) }],
  },
  {
    name: "abs",
    summary: "The absolute value of `x`.",
    params: ["x"],
    examples: [["abs(-1.50)", "1.50"]],
    overloads: [unary(ABS)],
  },
];
