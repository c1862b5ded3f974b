/** `round`, `bround`, `ceil`, `floor` and `rint`. */

import { type Code, code } from "../../core/code/code.ts";
import { SinterError } from "../../core/errors.ts";
import { type Range, range, SAFE, within } from "../../core/types/range.ts";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimal,
  isFloating,
  isIntegral,
  MAX_PRECISION,
} from "../../core/types/types.ts";
import { arithmeticOverflow, castOverflow } from "../../core/values/ansi-errors.ts";
import { powerOfTen } from "../../core/values/decimal.ts";
import {
  divideToEven,
  divideToEvenNarrow,
  nearestEven,
  roundDigits,
  roundFloating,
} from "../../core/values/rounding.ts";
import { type Expr, literal } from "../expr/nodes.ts";
import type { Emit, Operation } from "../expr/operation.ts";
import { exactToExact } from "./casts/exact.ts";
import { castOperation } from "./casts/index.ts";
import { ROUNDED_QUOTIENT } from "./division.ts";
import { type CallSite, type Details, type Overload, type ScalarFunction, upperCase } from "./record.ts";
import { wholeDigits } from "./shared/decimal.ts";
import { withShownDefault } from "./shared/defaults.ts";
import { type FloatingRule, floating, increasing, native, ofDouble } from "./shared/floating.ts";
import { checked, type IntegerRule, unchecked } from "./shared/integer.ts";
import { type Condition, modeOf, nullWhen, orFail } from "./shared/null-or-fail.ts";
import { computed } from "./shared/operands.ts";

/** How to round the quotient of an integer and a positive divisor. */
interface RoundingMode extends Pick<IntegerRule, "evaluate" | "wide" | "narrow"> {
  readonly name: string;
}

const HALF_AWAY: RoundingMode = { ...ROUNDED_QUOTIENT, name: "round" };

const HALF_EVEN: RoundingMode = {
  name: "bround",
  evaluate: divideToEven,
  wide: (a, b) => code`${divideToEven}(${a}, ${b})`,
  narrow: (a, b) => code`${divideToEvenNarrow}(${a}, ${b})`,
};

const UP: RoundingMode = {
  name: "ceil",
  evaluate: (a, b) => a / b + (a % b > 0n ? 1n : 0n),
  wide: (a, b) => code`(${a} > 0n ? ${a} + ${b} - 1n : ${a}) / ${b}`,
  narrow: (a, b) => code`Math.ceil(${a} / ${b})`,
};

const DOWN: RoundingMode = {
  name: "floor",
  evaluate: (a, b) => a / b - (a % b < 0n ? 1n : 0n),
  wide: (a, b) => code`(${a} < 0n ? ${a} - ${b} + 1n : ${a}) / ${b}`,
  narrow: (a, b) => code`Math.floor(${a} / ${b})`,
};

/** Any lower scale gives the same result as this one, which is zero or an overflow. */
const COARSEST = -MAX_PRECISION - 1;

/** Rounds off an integer's last `dropped` digits, and then appends `zeros` zeros. */
function roundingRule(mode: RoundingMode, dropped: number, zeros: number): IntegerRule {
  const [divisor, factor] = [dropped, zeros].map(powerOfTen);
  const evaluate = (x: bigint) => mode.evaluate(x, divisor) * factor;
  const emit = (divide: Emit, x: Code, as: (n: bigint) => number | bigint) => {
    const quotient = divide(x, code`${as(divisor)}`);
    return zeros === 0 ? quotient : code`${quotient} * ${as(factor)}`;
  };
  return {
    evaluate,
    wide: (x) => emit(mode.wide, x, BigInt),
    narrow: (x) => emit(mode.narrow, x, Number),
    range: ({ min, max }) => range(Number(evaluate(BigInt(min))), Number(evaluate(BigInt(max)))),
    canBeNegativeZero: ({ min }) => min < 0,
  };
}

/** A result with more digits than any decimal fails in either mode. */
function roundDecimal(site: CallSite, mode: RoundingMode, x: Expr, wanted: number): Expr {
  const type = x.type as DecimalType;
  const scale = Math.max(COARSEST, Math.min(wanted, type.scale));
  const [kept, zeros] = [Math.max(scale, 0), Math.max(-scale, 0)];
  const from = decimal(Math.max(wholeDigits(type), zeros) + 1 + kept, kept);
  const to = decimal(Math.min(from.precision, MAX_PRECISION), kept);
  if (scale === type.scale) return site.cast(x, to);
  const rule = roundingRule(mode, type.scale - scale, zeros);
  const exact = site.apply(`${mode.name} ${scale}`, unchecked(rule, from), x);
  if (from.precision === to.precision) return exact;
  return site.apply("fit", orFail(exactToExact(from, to, false), castOverflow, { from, to }), exact);
}

function roundToNearest(type: DataType, scale: number, toEven: boolean): Operation {
  const isFloat = type.kind === "float";
  const factor = Number(`1e${Math.abs(scale)}`);
  const evaluate = (x: number) => roundDigits(x, scale, toEven, isFloat);
  const emit: Emit = (x) => code`${roundFloating}(${x}, ${scale}, ${factor}, ${toEven}, ${isFloat})`;
  return floating({ evaluate, emit, range: ({ min, max }: Range) => range(evaluate(min), evaluate(max)) }, type);
}

/** `round` and `bround` keep the kind of their argument. */
function nearest(mode: RoundingMode, details: Details): ScalarFunction {
  const expand = (site: CallSite): Expr => {
    const [x] = site.args;
    const given = site.constant(1) as number | null;
    const scale = given ?? 0;
    const name = `${mode.name} ${scale}`;
    let rounded = x;
    if (x.type.kind === "decimal") rounded = roundDecimal(site, mode, x, scale);
    else if (isFloating(x.type)) rounded = site.apply(name, roundToNearest(x.type, scale, mode === HALF_EVEN), x);
    else if (scale < 0) {
      const zeros = -Math.max(scale, COARSEST);
      rounded = site.apply(name, checked(roundingRule(mode, zeros, zeros), x.type, modeOf(site)), x);
    }
    return given === null ? literal(null, rounded.type) : computed(rounded);
  };
  const overload: Overload = { args: ["numeric", "int"], constants: [1], expand };
  return { ...withShownDefault(mode.name, overload, 0), params: ["x", "scale"], ...details };
}

/** Whether a double is outside the range of bigint. NaN does not count, because it becomes zero in both modes. */
const BEYOND_BIGINT: Condition = {
  evaluate: (x: number) => x >= 2 ** 63 || x < -(2 ** 63),
  emit: (x) => code`${x} >= ${2 ** 63} || ${x} < ${-(2 ** 63)}`,
  bounded: (x) => (x && within(x, SAFE) ? undefined : BEYOND_BIGINT.emit),
};

/** `ceil` and `floor` give a bigint, or a decimal for a decimal or a scale. */
function ceilOrFloor(mode: RoundingMode, { evaluate, emit }: FloatingRule, details: Details): ScalarFunction {
  const whole = floating({ evaluate, emit, range: ({ min, max }) => range(evaluate(min), evaluate(max)) });
  const overloads: Overload[] = [
    {
      args: ["numeric"],
      expand(site) {
        const [x] = site.args;
        if (isIntegral(x.type)) return computed(site.cast(x, BIGINT));
        if (x.type.kind === "decimal") return x.type.scale === 0 ? x : roundDecimal(site, mode, x, 0);
        const rounded = site.apply(mode.name, whole, site.cast(x, DOUBLE));
        const saturated = castOperation(DOUBLE, BIGINT, "legacy");
        const strict = orFail(nullWhen(BEYOND_BIGINT, saturated), arithmeticOverflow, BIGINT);
        return site.apply("whole", site.ansi ? strict : saturated, rounded);
      },
    },
    {
      args: ["decimal", "any"],
      expand(site) {
        const scale = site.constant(1);
        if (site.types[1].kind === "int" && typeof scale === "number")
          return roundDecimal(site, mode, site.args[0], scale);
        throw new SinterError("NON_FOLDABLE_ARGUMENT", `The scale of ${mode.name} must be a constant int.`, {
          hint: "Give the number of places to keep, or leave it out.",
        });
      },
    },
  ];
  return { name: mode.name, params: ["x", "scale"], columnName: nameOfCeilOrFloor, ...details, overloads };
}

const nameOfCeilOrFloor = (args: readonly string[], name: string): string =>
  args.length === 1 && name !== "ceiling" ? upperCase(args, name) : `${name}(${args.join(", ")})`;

export const ROUNDING: readonly ScalarFunction[] = [
  nearest(HALF_AWAY, {
    summary: "`x` rounded to `scale` places, or to none. A half goes away from zero.",
    examples: [
      ["round(2.5)", "3"],
      ["round(1.005D, 2)", "1.01"],
      ["round(1250, -2)", "1300"],
    ],
  }),
  nearest(HALF_EVEN, {
    summary: "`x` rounded to `scale` places, or to none. A half goes to the even neighbour.",
    examples: [
      ["bround(2.5)", "2"],
      ["bround(0.35D, 1)", "0.4"],
      ["bround(25, -1)", "20"],
    ],
  }),
  ceilOrFloor(UP, native(Math.ceil, code`Math.ceil`), {
    aliases: ["ceiling"],
    summary: "`x` rounded up: to a whole number, or to a decimal of `scale` places.",
    examples: [
      ["ceil(-1.5D)", "-1"],
      ["ceil(1.21, 1)", "1.3"],
      ["ceil(101, -2)", "200"],
    ],
  }),
  ceilOrFloor(DOWN, native(Math.floor, code`Math.floor`), {
    summary: "`x` rounded down: to a whole number, or to a decimal of `scale` places.",
    examples: [
      ["floor(-1.5D)", "-2"],
      ["floor(1.29, 1)", "1.2"],
      ["floor(-1, -1)", "-10"],
    ],
  }),
  ofDouble("rint", increasing(native(nearestEven, code`${nearestEven}`)), {
    summary: "The whole double nearest to `x`. A half goes to the even neighbour.",
    examples: [["rint(2.5)", "2.0"]],
    columnName: undefined,
  }),
];
