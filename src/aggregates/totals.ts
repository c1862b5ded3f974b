/** Counts, sums and means. */

import { code } from "../code/code.ts";
import type { Callable } from "../functions/calls.ts";
import type { CallSite } from "../functions/record.ts";
import { orFail } from "../functions/shapes/partial.ts";
import { totalOverflow } from "../runtime/values/totals.ts";
import { plus, type Range } from "../types/range.ts";
import { BIGINT, type DecimalType, DOUBLE, decimal, MAX_PRECISION } from "../types/types.ts";
import type { AggregateFunction, Formula } from "./record.ts";
import { n, ratio, seen, total } from "./slots.ts";

/** Adds decimals of one scale in the type of the first, a total with so many digits that it cannot overflow. */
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
function decimalTotal(
  site: CallSite,
  result: (sum: string) => string,
  slots: Formula["slots"],
  returns: (type: DecimalType) => DecimalType,
): Formula {
  const type = site.types[0] as DecimalType;
  const narrow = (name: string, to: DecimalType): Callable => ({
    name,
    overloads: [{ args: ["decimal"], expand: (call) => checkedCast(call, to) }],
  });
  return {
    args: ["x"],
    slots: {
      total: {
        type: decimal(2 * MAX_PRECISION, type.scale),
        initial: "0",
        update: "add_exactly(total, x)",
        merge: "add_exactly(left.total, right.total)",
      },
      ...slots,
    },
    functions: [addExactly, narrow("as_sum", widened(type, 10, 0)), narrow("as_result", returns(type))],
    result: result("as_sum(total)"),
  };
}

const widened = ({ precision, scale }: DecimalType, digits: number, places: number): DecimalType =>
  decimal(Math.min(precision + digits, MAX_PRECISION), Math.min(scale + places, MAX_PRECISION));

/** Under ANSI, Spark calls a total that does not fit an arithmetic overflow, not a failed cast. */
function checkedCast(site: CallSite, to: DecimalType) {
  const cast = site.cast(site.args[0], to, true);
  if (!site.ansi || cast.kind !== "call" || cast === site.args[0]) return cast;
  return site.apply("fit_total", orFail(cast.operation, totalOverflow, to), site.args[0]);
}

const count: AggregateFunction = {
  name: "count",
  aggregate: true,
  params: ["x"],
  summary: "The number of rows in which no argument is null. `count(*)` counts every row.",
  examples: [["count(x) FROM (SELECT NULL AS x)", "0"]],
  overloads: [
    {
      args: ["any"],
      rest: "any",
      define: ({ args }) => ({ args: args.map((_, i) => `x${i}`), slots: { n }, result: "n" }),
    },
  ],
};

const sum: AggregateFunction = {
  name: "sum",
  aggregate: true,
  params: ["x"],
  summary:
    "The sum of `x`: a bigint for integers, a decimal with ten more digits for decimals, and otherwise a double.",
  examples: [["sum(x) FROM (SELECT 2 AS x)", "2"]],
  overloads: [
    { args: ["double"], define: () => sumIn(DOUBLE) },
    { args: ["integral"], define: () => sumIn(BIGINT) },
    {
      args: ["decimal"],
      define: (site) =>
        decimalTotal(
          site,
          (sum) => `CASE WHEN seen THEN ${sum} END`,
          { seen },
          (type) => type,
        ),
    },
  ],
};

const sumIn = (type: typeof DOUBLE): Formula => ({
  args: ["x"],
  slots: { total: total("total", type, "x"), seen },
  result: "CASE WHEN seen THEN total END",
});

const meanIn = (type: typeof DOUBLE): Formula => ({
  args: ["x"],
  slots: { total: total("total", type, "x"), n },
  functions: [ratio],
  result: "CASE WHEN n > 0 THEN ratio(total, n) END",
});

const avg: AggregateFunction = {
  name: "avg",
  aliases: ["mean"],
  aggregate: true,
  params: ["x"],
  summary: "The mean of `x`: a decimal with four more places for decimals, and otherwise a double.",
  examples: [["avg(x) FROM (SELECT 2 AS x)", "2.0"]],
  overloads: [
    { args: ["double"], define: () => meanIn(DOUBLE) },
    // A bigint total of shorter integers is exact, cannot overflow, and is the one that `sum` keeps.
    { args: ["integral"], define: ({ types }) => meanIn(types[0].kind === "bigint" ? DOUBLE : BIGINT) },
    {
      args: ["decimal"],
      define: (site) =>
        decimalTotal(
          site,
          (sum) => `CASE WHEN n > 0 THEN as_result(${sum} / n) END`,
          { n },
          (type) => widened(type, 4, 4),
        ),
    },
  ],
};

export const TOTALS: readonly AggregateFunction[] = [count, sum, avg];
