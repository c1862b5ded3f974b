/** Central moments, by Welford's update and Chan's merge as Pébay extends them, which stay accurate far from zero. */

import { DOUBLE } from "../../core/types/types.ts";
import type { Details } from "../functions/record.ts";
import { type AggregateFunction, type Formula, ofColumn } from "./record.ts";
import { ratio, running, total } from "./slots.ts";

const STEP = "ratio(x - mean, n + 1)";
const SQUARE = `((x - mean) * (x - mean - ${STEP}))`;

/** The fraction of the rows that each side of a merge has. */
const LEFT_SHARE = "if(left.n = 0, 0, ratio(left.n, left.n + right.n))";
export const RIGHT_SHARE = "if(right.n = 0, 0, ratio(right.n, left.n + right.n))";

/** The sum of both sides' slot `name`, and of `correction` if both have rows. */
export const combined = (name: string, correction: string): string =>
  `left.${name} + right.${name} + if(left.n * right.n = 0, 0, ${correction})`;

const [L, R] = [LEFT_SHARE, RIGHT_SHARE];
const DELTA = "(right.mean - left.mean)";
const M2_CORRECTION = `(${DELTA} * ${DELTA} * left.n * ${R})`;

const SECOND: Formula["slots"] = {
  n: total("n", DOUBLE, "1"),
  mean: running(`mean + ${STEP}`, `left.mean + ${DELTA} * ${R}`),
  m2: running(`m2 + ${SQUARE}`, combined("m2", M2_CORRECTION)),
};

const THIRD: Formula["slots"] = {
  ...SECOND,
  m3: running(
    `m3 + ${STEP} * (${SQUARE} * (n - 1) - 3 * m2)`,
    combined("m3", `${DELTA} * (${M2_CORRECTION} * (${L} - ${R}) + 3 * (${L} * right.m2 - ${R} * left.m2))`),
  ),
};

const FOURTH: Formula["slots"] = {
  ...THIRD,
  m4: running(
    `m4 + ${STEP} * (${STEP} * (${SQUARE} * (n * n - n + 1) + 6 * m2) - 4 * m3)`,
    combined(
      "m4",
      `${DELTA} * ${DELTA} * (${M2_CORRECTION} * (1 - 3 * ${L} * ${R}) + 6 * (${L} * ${L} * right.m2 + ${R} * ${R} * left.m2))
        + 4 * ${DELTA} * (${L} * right.m3 - ${R} * left.m3)`,
    ),
  ),
};

function moment(name: string, slots: Formula["slots"], result: string, details: Details): AggregateFunction {
  const formula = { args: ["x"], slots, functions: [ratio], result };
  return ofColumn(name, [{ args: ["double"], define: () => formula }], details);
}

const POPULATION = "CASE WHEN n > 0 THEN ratio(m2, n) END";
const SAMPLE = "CASE WHEN n > 1 THEN ratio(m2, n - 1) END";

export const MOMENTS: readonly AggregateFunction[] = [
  moment("var_pop", SECOND, POPULATION, {
    summary: "The variance of the population `x`.",
    examples: [["var_pop(x) FROM VALUES (1), (5) AS t(x)", "4.0"]],
  }),
  moment("var_samp", SECOND, SAMPLE, {
    aliases: ["variance"],
    summary: "The variance of the sample `x`, or null for one value.",
    examples: [["var_samp(x) FROM VALUES (1), (5) AS t(x)", "8.0"]],
  }),
  moment("stddev_pop", SECOND, `sqrt(${POPULATION})`, {
    summary: "The standard deviation of the population `x`.",
    examples: [["stddev_pop(x) FROM VALUES (1), (5) AS t(x)", "2.0"]],
  }),
  moment("stddev_samp", SECOND, `sqrt(${SAMPLE})`, {
    aliases: ["stddev", "std"],
    summary: "The standard deviation of the sample `x`, or null for one value.",
    examples: [["stddev_samp(x) FROM VALUES (1), (3), (5) AS t(x)", "2.0"]],
  }),
  moment("skewness", THIRD, "CASE WHEN m2 <> 0 THEN sqrt(n) * m3 / sqrt(m2 * m2 * m2) END", {
    summary: "The skewness of the population `x`, or null if its values are all equal.",
    examples: [["skewness(x) FROM VALUES (1), (2), (3) AS t(x)", "0.0"]],
  }),
  moment("kurtosis", FOURTH, "CASE WHEN m2 <> 0 THEN n * m4 / (m2 * m2) - 3 END", {
    summary: "The excess kurtosis of the population `x`, or null if its values are all equal.",
    examples: [["kurtosis(x) FROM VALUES (0), (0), (0), (0), (5) AS t(x)", "0.25"]],
  }),
];
