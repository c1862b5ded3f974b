/** How far two correct results of a floating-point aggregate may be apart. */

import { WELL_CONDITIONED_MAX, WELL_CONDITIONED_STEP } from "./values.ts";

const RELATIVE_ERROR = 1e-9;
const SMALLEST_NORMAL = 2 ** -1022;

/** The largest ratio of a value to a nonzero standard deviation, which occurs with one outlier among `n` values. */
const conditionOf = (n) => (WELL_CONDITIONED_MAX * Math.sqrt(n)) / WELL_CONDITIONED_STEP;

/** The rounding error of `n` steps on terms of this size. Errors of both signs add up as the square root of their count. */
const errorOf = (n, size) => 4 * Math.sqrt(n) * Number.EPSILON * size;

const each = (names, bound) => names.split(" ").map((name) => [name, bound]);

/**
 * The aggregates whose result depends on the order of their arithmetic. Each has the absolute error that it may show on
 * `n` well-conditioned values, beyond the relative one. That is zero unless terms cancel or a product underflows.
 */
const ABSOLUTE_ERRORS = new Map([
  // Sums of well-conditioned values are exact, and sums of squares have no negative terms.
  ...each("sum try_sum avg try_avg regr_avgx regr_avgy", () => 0),
  ...each("var_pop var_samp stddev_pop stddev_samp regr_sxx regr_syy", () => 0),
  ...each("product pandas_product", () => SMALLEST_NORMAL),
  ...each("covar_pop covar_samp", (n) => errorOf(n, WELL_CONDITIONED_MAX ** 2)),
  ...each("regr_sxy", (n) => errorOf(n, n * WELL_CONDITIONED_MAX ** 2)),
  ...each("corr regr_r2 regr_slope skewness kurtosis", (n) => errorOf(n, conditionOf(n))),
  ...each("regr_intercept", (n) => errorOf(n, WELL_CONDITIONED_MAX * conditionOf(n))),
]);

/** Whether a column's value is the same, but for rounding, when its rows are combined in another order. */
export const isStableInAnyOrder = ({ aggregate, wellConditionedArguments }) =>
  wellConditionedArguments || !ABSOLUTE_ERRORS.has(aggregate);

/** Whether two values of a column agree, for an input of `rows` rows. */
export function isClose(a, b, { aggregate, wellConditionedArguments }, rows) {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return Object.is(a, b);
  const absolute = (wellConditionedArguments && ABSOLUTE_ERRORS.get(aggregate)?.(rows)) || 0;
  return Math.abs(a - b) <= absolute + RELATIVE_ERROR * Math.max(Math.abs(a), Math.abs(b));
}
