/** Covariance, correlation and least squares. A row counts only if neither argument is null. */

import { DOUBLE } from "../../core/types/types.ts";
import type { Details } from "../functions/record.ts";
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

const COUNTED: AggregateOverload[] = [
  { args: ["numeric", "numeric"], define: () => ({ args: ["y", "x"], slots: { n }, result: "n" }) },
];

const paired = (name: string, overloads: AggregateOverload[], details: Details): AggregateFunction => ({
  name,
  aggregate: true,
  params: ["y", "x"],
  ...details,
  overloads,
});

const PAIRS = "FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)";

const CORRELATION = "(sxy / sqrt(sxx * syy))";

export const REGRESSION: readonly AggregateFunction[] = [
  paired("covar_pop", over(XY, "CASE WHEN n > 0 THEN ratio(sxy, n) END"), {
    summary: "The covariance of the population of pairs `y` and `x`.",
    examples: [[`covar_pop(y, x) ${PAIRS}`, "2.0"]],
  }),
  paired("covar_samp", over(XY, "CASE WHEN n > 1 THEN ratio(sxy, n - 1) END"), {
    summary: "The covariance of the sample of pairs `y` and `x`, or null for one pair.",
    examples: [[`covar_samp(y, x) ${PAIRS}`, "4.0"]],
  }),
  paired("corr", over(ALL, `CASE WHEN n > 1 AND sxx <> 0 AND syy <> 0 THEN ${CORRELATION} END`), {
    summary: "Pearson's correlation of `y` and `x`, or null if either does not vary.",
    examples: [[`corr(y, x) ${PAIRS}`, "1.0"]],
  }),
  paired("regr_count", COUNTED, {
    summary: "The number of rows that have both `y` and `x`.",
    examples: [[`regr_count(y, x) ${PAIRS}`, "2"]],
  }),
  paired("regr_avgx", average("x"), {
    summary: "The mean of `x` over the rows that also have `y`.",
    examples: [[`regr_avgx(y, x) ${PAIRS}`, "2.0"]],
  }),
  paired("regr_avgy", average("y"), {
    summary: "The mean of `y` over the rows that also have `x`.",
    examples: [[`regr_avgy(y, x) ${PAIRS}`, "5.0"]],
  }),
  paired("regr_sxx", over(XX, "CASE WHEN n > 0 THEN sxx END"), {
    summary: "The sum of the squared deviations of `x`, over the rows that also have `y`.",
    examples: [[`regr_sxx(y, x) ${PAIRS}`, "2.0"]],
  }),
  paired("regr_syy", over(YY, "CASE WHEN n > 0 THEN syy END"), {
    summary: "The sum of the squared deviations of `y`, over the rows that also have `x`.",
    examples: [[`regr_syy(y, x) ${PAIRS}`, "8.0"]],
  }),
  paired("regr_sxy", over(XY, "CASE WHEN n > 0 THEN sxy END"), {
    summary: "The sum of the products of the deviations of `y` and `x`.",
    examples: [[`regr_sxy(y, x) ${PAIRS}`, "4.0"]],
  }),
  paired("regr_slope", over(LINE, "CASE WHEN sxx <> 0 THEN ratio(sxy, sxx) END"), {
    summary: "The slope of the least-squares line of `y` on `x`, or null if `x` does not vary.",
    examples: [[`regr_slope(y, x) ${PAIRS}`, "2.0"]],
  }),
  paired("regr_intercept", over(LINE, "CASE WHEN sxx <> 0 THEN mean_y - ratio(sxy, sxx) * mean_x END"), {
    summary: "The intercept of the least-squares line of `y` on `x`, or null if `x` does not vary.",
    examples: [[`regr_intercept(y, x) ${PAIRS}`, "1.0"]],
  }),
  paired(
    "regr_r2",
    over(ALL, `CASE WHEN sxx = 0 THEN NULL WHEN syy = 0 THEN 1 ELSE ${CORRELATION} * ${CORRELATION} END`),
    {
      summary:
        "The share of the variance of `y` that its line on `x` explains: null if `x` does not vary, else 1 if `y` does not.",
      examples: [[`regr_r2(y, x) ${PAIRS}`, "1.0"]],
    },
  ),
];
