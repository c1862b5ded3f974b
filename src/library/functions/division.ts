/** Quotients and remainders. A zero divisor gives null, or under ANSI an error. */

import { type Code, code } from "../../core/code/code.ts";
import { INT32, includes, magnitude, type Range, range, SAFE, within } from "../../core/types/range.ts";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimal,
  isFloating,
  isIntegral,
  isLong,
  isNumeric,
  MAX_PRECISION,
} from "../../core/types/types.ts";
import { divideByZero, remainderByZero } from "../../core/values/ansi-errors.ts";
import { divideRounded, divideRoundedNarrow } from "../../core/values/decimal.ts";
import type { Expr } from "../expr/nodes.ts";
import type { Emit, Operation } from "../expr/operation.ts";
import { castOperation } from "./casts/index.ts";
import { type CallSite, infix, type ScalarFunction } from "./record.ts";
import { type Operator, operatorRecord, tryRecord } from "./shared/arithmetic.ts";
import { adjusted, aligned, decimalsOf, upscale, wholeDigits } from "./shared/decimal.ts";
import { fromBigint, toBigint } from "./shared/exact.ts";
import { floating } from "./shared/floating.ts";
import { checked, type IntegerRule, unchecked } from "./shared/integer.ts";
import { type Condition, type Mode, modeOf, nullWhen, orFail } from "./shared/null-or-fail.ts";
import { arithmeticOperands, relabelled } from "./shared/operands.ts";

/** Whether the last argument, which has this type, is zero. */
function zeroDivisor(type: DataType): Condition {
  const narrow: Emit = (...args) => code`${args[args.length - 1]} === 0`;
  return {
    evaluate: (...args) => args.at(-1) === 0 || args.at(-1) === 0n,
    emit: isLong(type) ? (...args) => code`${args[args.length - 1]} === 0n` : narrow,
    bounded: (...ranges) => (includes(ranges.at(-1) ?? SAFE, 0) ? narrow : undefined),
  };
}

/** Turns a zero divisor into null. As in Spark, the dividend is then not evaluated, and so cannot fail. */
const nullIfZero = (site: CallSite, divisor: Expr): Expr =>
  site.apply("nonzero", nullWhen(zeroDivisor(divisor.type), relabelled(divisor.type)), divisor);

/** Applies an operation that is not defined for a zero divisor. */
function divide(site: CallSite, mode: Mode, name: string, operation: Operation, args: readonly Expr[]): Expr {
  const guarded = { ...nullWhen(zeroDivisor(args[1].type), operation), lastFirst: true };
  if (mode === "try" && site.ansi) return site.apply(`${name} or null`, guarded, args[0], nullIfZero(site, args[1]));
  if (mode !== "ansi") return site.apply(`${name} or null`, guarded, ...args);
  return site.apply(name, orFail(guarded, name === "%" || name === "pmod" ? remainderByZero : divideByZero), ...args);
}

/** Bounds on an integer quotient that `round` rounds away from zero, or towards it. */
function quotientRange(a: Range, b: Range, round: (size: number) => number): Range {
  const least = Math.max(1, b.min, -b.max);
  const [below, above] = [-a.min, a.max].map((end) => round(Math.max(end, 0) / least));
  return b.min >= 0 ? range(0 - below, above) : range(0 - Math.max(below, above), Math.max(below, above));
}

export const TRUNCATED_QUOTIENT: IntegerRule = {
  evaluate: (a, b) => a / b,
  wide: (a, b) => code`${a} / ${b}`,
  narrow: (a, b) => code`Math.trunc(${a} / ${b})`,
  int32: (a, b) => code`(${a} / ${b}) | 0`,
  range: (a, b) => quotientRange(a, b, Math.floor),
  canBeNegativeZero: (a, b) => a.min < 0 || b.min < 0,
};

export const ROUNDED_QUOTIENT: IntegerRule = {
  evaluate: divideRounded,
  wide: (a, b) => code`${divideRounded}(${a}, ${b})`,
  narrow: (a, b) => code`${divideRoundedNarrow}(${a}, ${b})`,
  range: (a, b) => quotientRange(a, b, Math.ceil),
};

const emitRemainder: Emit = (a, b) => code`${a} % ${b}`;

/** A remainder never overflows. */
function remainder(type: DataType): Operation {
  if (isFloating(type)) return floating({ evaluate: (a, b) => a % b, emit: emitRemainder }, type);
  const int32: Emit = (a, b) => code`(${a} % ${b}) | 0`;
  return {
    returns: type,
    evaluate: isLong(type) ? (a: bigint, b: bigint) => a % b : (a: number, b: number) => (a % b) + 0,
    emit: isLong(type) ? emitRemainder : int32,
    bounded(a, b) {
      if (!a || !b) return undefined;
      const limit = Math.max(magnitude(b) - 1, 0);
      return {
        // Beyond 32 bits, V8 implements `%` with a slow call into the C library.
        emit: within(a, INT32) && within(b, INT32) ? int32 : (x, y) => code`${x} - Math.trunc(${x} / ${y}) * ${y}`,
        range: range(Math.max(Math.min(a.min, 0), 0 - limit), Math.min(Math.max(a.max, 0), limit)),
      };
    },
  };
}

/** The remainder, moved up by the divisor if it is negative. As in Java, that sum wraps in an int or a bigint. */
function positiveRemainder(type: DataType): Operation {
  if (isFloating(type)) {
    const round = type.kind === "float" ? Math.fround : (x: number) => x;
    const emitRound = (x: Code) => (type.kind === "float" ? code`Math.fround(${x})` : x);
    return {
      returns: type,
      evaluate: (a: number, b: number) => (a % b < 0 ? round((a % b) + b) % b : a % b),
      emit: (a, b) => code`${a} % ${b} < 0 ? ${emitRound(code`(${a} % ${b} + ${b})`)} % ${b} : ${a} % ${b}`,
    };
  }
  const plain = remainder(type);
  const wrap = (x: Code) => (type.kind === "bigint" ? code`BigInt.asIntN(64, ${x})` : x);
  return {
    returns: type,
    evaluate(a, b) {
      const rest = toBigint(a) % toBigint(b);
      const sum = rest + toBigint(b);
      const wrapped = type.kind === "decimal" ? sum : BigInt.asIntN(type.kind === "bigint" ? 64 : 32, sum);
      return fromBigint(rest < 0n ? wrapped % toBigint(b) : rest, type);
    },
    emit: isLong(type)
      ? (a, b) => code`${a} % ${b} < 0n ? ${wrap(code`(${a} % ${b} + ${b})`)} % ${b} : ${a} % ${b}`
      : (a, b) => code`(${a} % ${b} < 0 ? ((${a} % ${b} + ${b}) | 0) % ${b} : ${a} % ${b}) | 0`,
    bounded(a, b) {
      const form = plain.bounded?.(a, b);
      if (!form || !a || !b || a.min >= 0) return form;
      if (b.min < 0) return undefined;
      return {
        emit: (x, y) => code`(${form.emit(x, y)}) + ((${form.emit(x, y)}) < 0 ? ${y} : 0)`,
        range: range(0, Math.max(b.max - 1, 0)),
      };
    },
  };
}

const remainderBy = (name: string, operationIn: (type: DataType) => Operation): Operator => ({
  coerce: arithmeticOperands,
  expand(site, mode) {
    if (site.types[0].kind !== "decimal") return divide(site, mode, name, operationIn(site.types[0]), site.args);
    const { args, scale } = aligned(site);
    const [a, b] = decimalsOf(site).map(wholeDigits);
    const result = decimal(Math.min(a, b) + scale, scale);
    // A positive remainder can be nearly as large as the divisor, which Spark's result type may not hold.
    const exact = name === "pmod" ? decimal(b + scale, scale) : result;
    return site.cast(divide(site, mode, name, operationIn(exact), args), result);
  },
});

export const DOUBLE_QUOTIENT = floating({
  evaluate: (a, b) => a / b,
  emit: (a, b) => code`${a} / ${b}`,
  range(a, b) {
    const corners = [a.min / b.min, a.min / b.max, a.max / b.min, a.max / b.max];
    return includes(b, 0) ? undefined : range(Math.min(...corners), Math.max(...corners));
  },
});

const QUOTIENT: Operator = {
  coerce(args, ansi) {
    const isPlain = args.every(({ type }) => isNumeric(type) && type.kind !== "decimal");
    return isPlain ? [DOUBLE, DOUBLE] : arithmeticOperands(args, ansi);
  },
  expand(site, mode) {
    if (site.types[0].kind === "decimal") return decimalQuotient(site, mode);
    const doubles = site.args.map((arg) => site.cast(arg, DOUBLE));
    return divide(site, mode, "/", DOUBLE_QUOTIENT, doubles);
  },
};

function decimalQuotient(site: CallSite, mode: Mode): Expr {
  const [a, b] = decimalsOf(site);
  const whole = wholeDigits(a) + b.scale;
  const wanted = Math.max(6, a.scale + b.precision + 1);
  const result = adjusted(decimal(whole + wanted, wanted));
  const dividend = upscale(site, site.args[0], result.scale + b.scale);
  const operation = unchecked(ROUNDED_QUOTIENT, decimal(whole + result.scale, result.scale));
  return site.cast(divide(site, mode, "/", operation, [dividend, site.args[1]]), result);
}

/** The whole quotient must fit a decimal, and then wraps into a bigint in either mode. */
function wholeDecimalQuotient(site: CallSite): Expr {
  const [a, b] = decimalsOf(site);
  const digits = Math.max(wholeDigits(a) + b.scale, 1);
  const operation = unchecked(TRUNCATED_QUOTIENT, decimal(digits, 0));
  const exact = divide(site, modeOf(site), "div", operation, aligned(site).args);
  const quotient = site.cast(exact, decimal(Math.min(digits, MAX_PRECISION), 0));
  return site.apply("wrap", castOperation(quotient.type, BIGINT, "legacy"), quotient);
}

const WHOLE_QUOTIENT: Operator = {
  coerce(args, ansi) {
    if (args.every(({ type }) => type.kind === "void")) return [BIGINT, BIGINT];
    const types = arithmeticOperands(args, ansi);
    return types?.every(isIntegral) ? [BIGINT, BIGINT] : types?.some(isFloating) ? undefined : types;
  },
  expand: (site, mode) =>
    site.types[0].kind === "decimal"
      ? wholeDecimalQuotient(site)
      : divide(site, mode, "div", checked(TRUNCATED_QUOTIENT, BIGINT, mode), site.args),
};

export const DIVISION: readonly ScalarFunction[] = [
  operatorRecord("/", QUOTIENT, {
    summary: "`a` divided by `b`: a decimal for decimals, and otherwise a double.",
    examples: [
      ["3 / 2", "1.5"],
      ["2.0 / 3", "0.666667"],
      ["1 / 0", "NULL"],
    ],
  }),
  operatorRecord("div", WHOLE_QUOTIENT, {
    summary: "The whole part of `a` divided by `b`, as a bigint.",
    examples: [
      ["-7 div 2", "-3"],
      ["7.5 div 0.2", "37"],
    ],
  }),
  operatorRecord("%", remainderBy("%", remainder), {
    aliases: ["mod"],
    summary: "The remainder of `a` divided by `b`, with the sign of `a`.",
    examples: [
      ["-7 % 3", "-1"],
      ["mod(5.5, 2)", "1.5"],
    ],
    columnName: (args, name) => (name === "%" ? infix("%")(args, name) : `${name}(${args.join(", ")})`),
  }),
  operatorRecord("pmod", remainderBy("pmod", positiveRemainder), {
    summary: "The remainder of `a` divided by `b`, which is never negative if `b` is positive.",
    examples: [["pmod(-7, 3)", "2"]],
    columnName: undefined,
  }),
  tryRecord("try_divide", QUOTIENT, {
    summary: "`a / b`, or null if `b` is zero or the quotient overflows.",
    examples: [
      ["try_divide(3, 2)", "1.5"],
      ["try_divide(3, 0)", "NULL"],
    ],
  }),
  tryRecord("try_mod", remainderBy("%", remainder), {
    summary: "`a % b`, or null if `b` is zero.",
    examples: [["try_mod(3, 0)", "NULL"]],
  }),
];
