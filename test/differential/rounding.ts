/** How far two correct results of a floating-point aggregate may be apart. */

import { TAME_LARGEST, TAME_STEP } from "./values.ts";

const RELATIVE_ERROR = 1e-9;
const SMALLEST_NORMAL = 2 ** -1022;

/** The largest ratio of a tame value to a standard deviation that is not zero, which is that of one outlier in `n`. */
const conditionOf = (n) => (TAME_LARGEST * Math.sqrt(n)) / TAME_STEP;

/** The rounding error of `n` steps on terms of this size. Errors of both signs add up as the square root of their count. */
const errorOf = (n, size) => 4 * Math.sqrt(n) * Number.EPSILON * size;

const each = (names, bound) => names.split(" ").map((name) => [name, bound]);

/**
 * The aggregates whose result depends on the order of their arithmetic. Each has the absolute error that it may show on
 * `n` tame values, beyond the relative one. That is zero unless terms cancel or a product underflows.
 */
const ABSOLUTE_ERRORS = new Map([
  // Sums of tame values are exact, and sums of squares have no negative terms.
  ...each("sum try_sum avg try_avg regr_avgx regr_avgy", () => 0),
  ...each("var_pop var_samp stddev_pop stddev_samp regr_sxx regr_syy", () => 0),
  ...each("product pandas_product", () => SMALLEST_NORMAL),
  ...each("covar_pop covar_samp", (n) => errorOf(n, TAME_LARGEST ** 2)),
  ...each("regr_sxy", (n) => errorOf(n, n * TAME_LARGEST ** 2)),
  ...each("corr regr_r2 regr_slope skewness kurtosis", (n) => errorOf(n, conditionOf(n))),
  ...each("regr_intercept", (n) => errorOf(n, TAME_LARGEST * conditionOf(n))),
]);

/** Whether a column's value is the same, but for rounding, when its rows are combined in another order. */
export const isStableInAnyOrder = ({ aggregate, tameArguments }) => tameArguments || !ABSOLUTE_ERRORS.has(aggregate);

/** Whether two values of a column agree, for an input of `rows` rows. */
export function isClose(a, b, { aggregate, tameArguments }, rows) {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return Object.is(a, b);
  const absolute = (tameArguments && ABSOLUTE_ERRORS.get(aggregate)?.(rows)) || 0;
  return Math.abs(a - b) <= absolute + RELATIVE_ERROR * Math.max(Math.abs(a), Math.abs(b));
}
