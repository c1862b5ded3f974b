/** Covariance, correlation and least squares. A row counts only if neither argument is null. */

import { DOUBLE } from "../../core/types/types.ts";
import { combined, RIGHT_SHARE } from "./moments.ts";
import type { AggregateFunction, AggregateOverload, Formula, SlotFormula } from "./record.ts";
import { n, ratio, running, total } from "./slots.ts";
import { meanFormula } from "./sums.ts";

type Variable = "x" | "y";

/** The one division of a row, which all the slots share. */
const WEIGHT = "ratio(1, n + 1)";

const deviation = (v: Variable): string => `(${v} - mean_${v})`;
const gap = (v: Variable): string => `(right.mean_${v} - left.mean_${v})`;

const meanOf = (v: Variable): SlotFormula =>
  running(`mean_${v} + ${deviation(v)} * ${WEIGHT}`, `left.mean_${v} + ${gap(v)} * ${RIGHT_SHARE}`);

/** The sum of the products of two variables' deviations from their means. */
const coMoment = (a: Variable, b: Variable): SlotFormula =>
  running(
    `s${a}${b} + ${deviation(a)} * (${deviation(b)} - ${deviation(b)} * ${WEIGHT})`,
    combined(`s${a}${b}`, `${gap(a)} * ${gap(b)} * left.n * ${RIGHT_SHARE}`),
  );

const COUNT = { n: total("n", DOUBLE, "1") };
const XX = { ...COUNT, mean_x: meanOf("x"), sxx: coMoment("x", "x") };
const YY = { ...COUNT, mean_y: meanOf("y"), syy: coMoment("y", "y") };
const XY = { ...COUNT, mean_x: meanOf("x"), mean_y: meanOf("y"), sxy: coMoment("x", "y") };
const LINE = { ...XY, ...XX };
const ALL = { ...LINE, ...YY };

const over = (slots: Formula["slots"], result: string): AggregateOverload[] => [
  { args: ["double", "double"], define: () => ({ args: ["y", "x"], slots, functions: [ratio], result }) },
];

/** `avg` of one variable, over the rows that have both. */
const average = (v: Variable): AggregateOverload[] => [
  {
    args: ["numeric", "numeric"],
    define: ({ types, ansi }) => ({
      ...meanFormula(types[v === "y" ? 0 : 1], ansi),
      args: v === "y" ? ["x", "other"] : ["other", "x"],
    }),
  },
];

const paired = (name: string, summary: string, answer: string, overloads: AggregateOverload[]): AggregateFunction => ({
  name,
  aggregate: true,
  params: ["y", "x"],
  summary,
  examples: [[`${name}(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)`, answer]],
  overloads,
});

const CORRELATION = "(sxy / sqrt(sxx * syy))";

export const REGRESSION: readonly AggregateFunction[] = [
  paired(
    "covar_pop",
    "The covariance of the population of pairs `y` and `x`.",
    "2.0",
    over(XY, "CASE WHEN n > 0 THEN ratio(sxy, n) END"),
  ),
  paired(
    "covar_samp",
    "The covariance of the sample of pairs `y` and `x`, or null for one pair.",
    "4.0",
    over(XY, "CASE WHEN n > 1 THEN ratio(sxy, n - 1) END"),
  ),
  paired(
    "corr",
    "Pearson's correlation of `y` and `x`, or null if either does not vary.",
    "1.0",
    over(ALL, `CASE WHEN n > 1 AND sxx <> 0 AND syy <> 0 THEN ${CORRELATION} END`),
  ),
  paired("regr_count", "The number of rows that have both `y` and `x`.", "2", [
    { args: ["numeric", "numeric"], define: () => ({ args: ["y", "x"], slots: { n }, result: "n" }) },
  ]),
  paired("regr_avgx", "The mean of `x` over the rows that also have `y`.", "2.0", average("x")),
  paired("regr_avgy", "The mean of `y` over the rows that also have `x`.", "5.0", average("y")),
  paired(
    "regr_sxx",
    "The sum of the squared deviations of `x`, over the rows that also have `y`.",
    "2.0",
    over(XX, "CASE WHEN n > 0 THEN sxx END"),
  ),
  paired(
    "regr_syy",
    "The sum of the squared deviations of `y`, over the rows that also have `x`.",
    "8.0",
    over(YY, "CASE WHEN n > 0 THEN syy END"),
  ),
  paired(
    "regr_sxy",
    "The sum of the products of the deviations of `y` and `x`.",
    "4.0",
    over(XY, "CASE WHEN n > 0 THEN sxy END"),
  ),
  paired(
    "regr_slope",
    "The slope of the least-squares line of `y` on `x`, or null if `x` does not vary.",
    "2.0",
    over(LINE, "CASE WHEN sxx <> 0 THEN ratio(sxy, sxx) END"),
  ),
  paired(
    "regr_intercept",
    "The intercept of the least-squares line of `y` on `x`, or null if `x` does not vary.",
    "1.0",
    over(LINE, "CASE WHEN sxx <> 0 THEN mean_y - ratio(sxy, sxx) * mean_x END"),
  ),
  paired(
    "regr_r2",
    "The share of the variance of `y` that its line on `x` explains: null if `x` does not vary, else 1 if `y` does not.",
    "1.0",
    over(ALL, `CASE WHEN sxx = 0 THEN NULL WHEN syy = 0 THEN 1 ELSE ${CORRELATION} * ${CORRELATION} END`),
  ),
];
