/** Variances and deviations, by Welford's update and Chan's merge, which stay accurate far from zero. */

import { DOUBLE } from "../types/types.ts";
import type { AggregateFunction, Formula } from "./record.ts";
import { ratio, total } from "./slots.ts";

const STEP = "ratio(x - mean, n + 1)";
const GAP = "(right.mean - left.mean)";
const SHARE = `if(left.n + right.n = 0, 0, ratio(${GAP}, left.n + right.n))`;

const SECOND_MOMENT: Formula["slots"] = {
  n: total("n", DOUBLE, "1"),
  mean: { type: DOUBLE, initial: "0", update: `mean + ${STEP}`, merge: `left.mean + ${SHARE} * right.n` },
  m2: {
    type: DOUBLE,
    initial: "0",
    update: `m2 + (x - mean) * (x - mean - ${STEP})`,
    merge: `left.m2 + right.m2 + if(left.n * right.n = 0, 0, ${GAP} * ${SHARE} * left.n * right.n)`,
  },
};

function moment(names: readonly string[], summary: string, result: string, example: string): AggregateFunction {
  const formula = { args: ["x"], slots: SECOND_MOMENT, functions: [ratio], result };
  return {
    name: names[0],
    aliases: names.slice(1),
    aggregate: true,
    params: ["x"],
    summary,
    examples: [[`${names[0]}(x) FROM (SELECT 2 AS x)`, example]],
    overloads: [{ args: ["double"], define: () => formula }],
  };
}

const POPULATION = "CASE WHEN n > 0 THEN ratio(m2, n) END";
const SAMPLE = "CASE WHEN n > 1 THEN ratio(m2, n - 1) END";

export const MOMENTS: readonly AggregateFunction[] = [
  moment(["var_pop"], "The variance of the population `x`.", POPULATION, "0.0"),
  moment(["var_samp", "variance"], "The variance of the sample `x`, or null for one value.", SAMPLE, "NULL"),
  moment(["stddev_pop"], "The standard deviation of the population `x`.", `sqrt(${POPULATION})`, "0.0"),
  moment(
    ["stddev_samp", "stddev", "std"],
    "The standard deviation of the sample `x`, or null for one value.",
    `sqrt(${SAMPLE})`,
    "NULL",
  ),
];
