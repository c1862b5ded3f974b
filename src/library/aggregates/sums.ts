/** Counts, sums and means. */

import { code } from "../../core/code/code.ts";
import { plus, type Range } from "../../core/types/range.ts";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimal,
  isIntegral,
  MAX_PRECISION,
} from "../../core/types/types.ts";
import { powerOfTen } from "../../core/values/decimal.ts";
import { divideTotal, meanOverflow, totalOverflow } from "../../core/values/sums.ts";
import { type Operation, viaHelper } from "../expr/operation.ts";
import type { Callable, CallSite } from "../functions/record.ts";

import { type Failure, orFail } from "../functions/shared/null-or-fail.ts";
import { type AggregateFunction, type AggregateOverload, type Formula, ofColumn, type SlotFormula } from "./record.ts";
import { local, n, ratio, seen, total } from "./slots.ts";

/** Adds decimals of equal scale. The result has the first operand's type, which is too wide to overflow. */
const addExactly: Callable = {
  name: "add_exactly",
  overloads: [
    {
      args: ["decimal", "decimal"],
      specialise: ({ types }) => ({
        returns: types[0],
        additive: true,
        evaluate: (a: bigint, b: bigint) => a + b,
        emit: (a, b) => code`${a} + ${b}`,
        bounded: (a, b) => ({ range: plus(a as Range, b as Range), emit: (a, b) => code`${a} + ${b}` }),
      }),
    },
  ],
};

/** The total of a decimal argument. It is exact, so whether it overflows does not depend on the order of the rows. */
const decimalTotal = ({ scale }: DecimalType): SlotFormula => ({
  type: decimal(2 * MAX_PRECISION, scale),
  initial: "0",
  update: "add_exactly(total, x)",
  merge: "add_exactly(left.total, right.total)",
});

/** Defines `share(total, n)`, which is `total / n` rounded once. An overflow gives null, or calls `failure` if set. */
function divideTotalBy(returns: DecimalType, from: DecimalType, failure: Failure<DataType> | undefined): Callable {
  const factor = powerOfTen(returns.scale - from.scale);
  const limit = powerOfTen(returns.precision);
  const operation: Operation = {
    ...viaHelper(returns, divideTotal, factor, limit),
    nullable: true,
    bounded: (total, n) =>
      factor === 1n && n?.min === 1 && n.max === 1 ? { range: total, emit: (total) => total } : undefined,
  };
  return local("share", ["decimal", "bigint"], failure ? orFail(operation, failure, returns) : operation);
}

const widened = ({ precision, scale }: DecimalType, digits: number, places: number): DecimalType =>
  decimal(Math.min(precision + digits, MAX_PRECISION), Math.min(scale + places, MAX_PRECISION));

function decimalSum(type: DecimalType, ansi: boolean): Formula {
  return {
    args: ["x"],
    slots: { total: decimalTotal(type), seen },
    functions: [addExactly, divideTotalBy(widened(type, 10, 0), type, ansi ? totalOverflow : undefined)],
    result: "CASE WHEN seen THEN share(total, 1) END",
  };
}

function decimalMean(type: DecimalType, ansi: boolean): Formula {
  return {
    args: ["x"],
    slots: { total: decimalTotal(type), n },
    functions: [addExactly, divideTotalBy(widened(type, 4, 4), type, ansi ? meanOverflow : undefined)],
    result: "CASE WHEN n > 0 THEN share(total, n) END",
  };
}

/** The overload for doubles. As in Spark, it also takes timestamps, as their seconds since 1970. */
const overDoubles = (define: () => Formula): AggregateOverload => ({
  args: ["double"],
  coerce: ([{ type }]) => [type.kind === "timestamp" ? DOUBLE : type],
  define,
});

const counting = ({ args }: CallSite): Formula => ({ args: args.map((_, i) => `x${i}`), slots: { n }, result: "n" });

const sumIn = (type: DataType): Formula => ({
  args: ["x"],
  slots: { total: total("total", type, "x"), seen },
  result: "CASE WHEN seen THEN total END",
});

const meanIn = (type: DataType): Formula => ({
  args: ["x"],
  slots: { total: total("total", type, "x"), n },
  functions: [ratio],
  result: "CASE WHEN n > 0 THEN ratio(total, n) END",
});

/** The mean of a numeric argument `x`. */
export function meanFormula(type: DataType, ansi: boolean): Formula {
  if (type.kind === "decimal") return decimalMean(type, ansi);
  // A bigint total of shorter integers is exact, cannot overflow, and is the one that `sum` keeps.
  return meanIn(isIntegral(type) && type.kind !== "bigint" ? BIGINT : DOUBLE);
}

const meanOverloads = (mayFail: boolean): AggregateOverload[] => [
  overDoubles(() => meanIn(DOUBLE)),
  ...(["integral", "decimal"] as const).map(
    (x): AggregateOverload => ({ args: [x], define: ({ types, ansi }) => meanFormula(types[0], mayFail && ansi) }),
  ),
];

/**
 * A sum that is null if the running total ever overflows. The state tracks the highest and lowest running totals, so
 * that a merge detects the same overflows as a single pass.
 */
function sumOrNull(): Formula {
  const exact = decimalTotal(decimal(20, 0));
  const next = "add_exactly(total, CAST(x AS decimal(20, 0)))";
  const furthest = (name: string, beyond: string): SlotFormula => {
    const further = (kept: string, other: string): string => `if(${other} ${beyond} ${kept}, ${other}, ${kept})`;
    return {
      ...exact,
      update: further(name, next),
      merge: further(`left.${name}`, `add_exactly(left.total, right.${name})`),
    };
  };
  const fits = (name: string): string => `TRY_CAST(${name} AS bigint) IS NOT NULL`;
  return {
    args: ["x"],
    ordered: true,
    slots: { total: { ...exact, update: next }, high: furthest("high", ">"), low: furthest("low", "<"), seen },
    functions: [addExactly],
    result: `CASE WHEN seen AND ${fits("high")} AND ${fits("low")} THEN TRY_CAST(total AS bigint) END`,
  };
}

const sumOverloads = (mayFail: boolean): AggregateOverload[] => [
  overDoubles(() => sumIn(DOUBLE)),
  { args: ["integral"], define: ({ types }) => (!mayFail && types[0].kind === "bigint" ? sumOrNull() : sumIn(BIGINT)) },
  { args: ["decimal"], define: ({ types, ansi }) => decimalSum(types[0] as DecimalType, mayFail && ansi) },
];

export const COUNTS_AND_SUMS: readonly AggregateFunction[] = [
  ofColumn("count", [{ args: ["any"], rest: "any", define: counting }], {
    summary: "The number of rows in which no argument is null. `count(*)` counts every row.",
    examples: [["count(x) FROM VALUES (2), (NULL), (7) AS t(x)", "2"]],
  }),
  ofColumn("sum", sumOverloads(true), {
    summary:
      "The sum of `x`: a bigint for integers, a decimal with ten more digits for decimals, and otherwise a double.",
    examples: [["sum(x) FROM VALUES (2), (NULL), (7) AS t(x)", "9"]],
  }),
  ofColumn("try_sum", sumOverloads(false), {
    summary: "`sum(x)`, but null on overflow in either mode.",
    examples: [["try_sum(x) FROM VALUES (9223372036854775807), (1) AS t(x)", "NULL"]],
  }),
  ofColumn("avg", meanOverloads(true), {
    aliases: ["mean"],
    summary: "The mean of `x`: a decimal with four more places for decimals, and otherwise a double.",
    examples: [["avg(x) FROM VALUES (2), (NULL), (7) AS t(x)", "4.5"]],
  }),
  ofColumn("try_avg", meanOverloads(false), {
    summary: "`avg(x)`, but null on overflow in either mode.",
    examples: [["try_avg(x) FROM VALUES (1.0), (2.5) AS t(x)", "1.75000"]],
  }),
];
