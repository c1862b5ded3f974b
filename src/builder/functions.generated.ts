// Generated from the function records by `npm run generate`. Edit those, and not this file.

import { type Aggregate, type Argument, aggregate, type Call, type Counted, counted, scalar } from "./call.ts";
import type { Expression } from "./expression.ts";

/**
 * The magnitude of `x`.
 *
 * In SQL, `abs(-1.50)` gives 1.50.
 */
export function abs<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"abs", Args>> {
  return scalar("abs", args);
}

/**
 * False if `a` or `b` is false, and otherwise null if either is null.
 *
 * In SQL, `NULL AND false` gives false.
 */
export function and<const Args extends readonly [a: Argument, b: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"and", Args>> {
  return scalar("and", args);
}

/**
 * The mean of `x`: a decimal with four more places for decimals, and otherwise a double.
 *
 * In SQL, `avg(x) FROM (SELECT 2 AS x)` gives 2.0.
 */
export function avg<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"avg", Args>> {
  return aggregate("avg", args);
}

/**
 * Whether `x` is at least `low` and at most `high`.
 *
 * In SQL, `3 BETWEEN 1 AND 3` gives true.
 */
export function between<const Args extends readonly [x: Argument, low: Argument, high: Argument]>(
  ...args: Args
): Expression<Call<"between", Args>> {
  return scalar("between", args);
}

/**
 * `x` cast to bigint.
 *
 * In SQL, `bigint(1e10)` gives 10000000000.
 */
export function bigint<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"bigint", Args>> {
  return scalar("bigint", args);
}

/**
 * `x` cast to boolean.
 *
 * In SQL, `boolean('yes')` gives true.
 */
export function boolean<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"boolean", Args>> {
  return scalar("boolean", args);
}

/**
 * The first of `values` that is not null. Those after it are not evaluated.
 *
 * In SQL, `coalesce(NULL, 2, 3)` gives 2.
 */
export function coalesce<const Args extends readonly [values: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"coalesce", Args>> {
  return scalar("coalesce", args);
}

/**
 * The number of rows in which no argument is null. `count(*)` counts every row.
 *
 * In SQL, `count(x) FROM (SELECT NULL AS x)` gives 0.
 */
export function count<const Args extends readonly [x?: Argument, ...more: Argument[]]>(
  ...args: Args
): Aggregate<Call<"count", Counted<Args>>> {
  return aggregate("count", counted(args));
}

/**
 * `x` cast to decimal(10,0).
 *
 * In SQL, `decimal(2.5)` gives 3.
 */
export function decimal<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"decimal", Args>> {
  return scalar("decimal", args);
}

/**
 * The whole part of `a` divided by `b`, as a bigint.
 *
 * In SQL, `-7 div 2` gives -3.
 */
export function div<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"div", Args>> {
  return scalar("div", args);
}

/**
 * `x` cast to double.
 *
 * In SQL, `double('1e3')` gives 1000.0.
 */
export function double<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"double", Args>> {
  return scalar("double", args);
}

/**
 * e to the power of `x`.
 *
 * In SQL, `exp(0)` gives 1.0.
 */
export function exp<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"exp", Args>> {
  return scalar("exp", args);
}

/**
 * The product of the integers from 1 to `n`; null unless `n` is from 0 to 20.
 *
 * In SQL, `factorial(20)` gives 2432902008176640000.
 */
export function factorial<const Args extends readonly [n: Argument]>(
  ...args: Args
): Expression<Call<"factorial", Args>> {
  return scalar("factorial", args);
}

/**
 * `x` cast to float.
 *
 * In SQL, `float(16777217)` gives 1.6777216E7.
 */
export function float<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"float", Args>> {
  return scalar("float", args);
}

/**
 * `value` if `condition` is true, and `otherwise` if it is false or null.
 *
 * In SQL, `if(1 < 2, 1, 2.5)` gives 1.0.
 */
export function if_<const Args extends readonly [condition: Argument, value: Argument, otherwise: Argument]>(
  ...args: Args
): Expression<Call<"if", Args>> {
  return scalar("if", args);
}

/**
 * Whether `x` equals an item of `list`; null if it equals none and `x` or an item is null.
 *
 * In SQL, `2 IN (1, 2)` gives true.
 */
export function in_<const Args extends readonly [x: Argument, list: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"in", Args>> {
  return scalar("in", args);
}

/**
 * `x` cast to int.
 *
 * In SQL, `int(-1.9)` gives -1.
 */
export function int<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"int", Args>> {
  return scalar("int", args);
}

/**
 * Whether `x` is not null.
 *
 * In SQL, `isnotnull('')` gives true.
 */
export function isnotnull<const Args extends readonly [x: Argument]>(
  ...args: Args
): Expression<Call<"isnotnull", Args>> {
  return scalar("isnotnull", args);
}

/**
 * Whether `x` is null.
 *
 * In SQL, `isnull(NULL)` gives true.
 */
export function isnull<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"isnull", Args>> {
  return scalar("isnull", args);
}

/**
 * The natural logarithm of `x`; null unless `x` is positive.
 *
 * In SQL, `ln(1)` gives 0.0.
 */
export function ln<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"ln", Args>> {
  return scalar("ln", args);
}

/**
 * The logarithm of `x` to `base`, or with one argument the natural one; null unless both are positive.
 *
 * In SQL, `log(2, 8)` gives 3.0.
 */
export function log<const Args extends readonly [base: Argument, x?: Argument]>(
  ...args: Args
): Expression<Call<"log", Args>> {
  return scalar("log", args);
}

/**
 * The greatest value of `x`.
 *
 * In SQL, `max(x) FROM (SELECT 'a' AS x)` gives a.
 */
export function max<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"max", Args>> {
  return aggregate("max", args);
}

/**
 * The mean of `x`: a decimal with four more places for decimals, and otherwise a double.
 *
 * In SQL, `avg(x) FROM (SELECT 2 AS x)` gives 2.0.
 */
export function mean<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"avg", Args>> {
  return aggregate("mean", args);
}

/**
 * The least value of `x`.
 *
 * In SQL, `min(x) FROM (SELECT 'a' AS x)` gives a.
 */
export function min<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"min", Args>> {
  return aggregate("min", args);
}

/**
 * The remainder of `a` divided by `b`, with the sign of `a`.
 *
 * In SQL, `-7 % 3` gives -1.
 */
export function mod<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"%", Args>> {
  return scalar("mod", args);
}

/**
 * `x` with its sign reversed, also written `-x`.
 *
 * In SQL, `negative(3)` gives -3.
 */
export function negative<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"negative", Args>> {
  return scalar("negative", args);
}

/**
 * The opposite of `x`.
 *
 * In SQL, `NOT true` gives false.
 */
export function not<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"not", Args>> {
  return scalar("not", args);
}

/**
 * True if `a` or `b` is true, and otherwise null if either is null.
 *
 * In SQL, `NULL OR true` gives true.
 */
export function or<const Args extends readonly [a: Argument, b: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"or", Args>> {
  return scalar("or", args);
}

/**
 * The product of `x` as pandas has it: 1 for no values, and null if any is null and `ignoreNA` is false.
 *
 * In SQL, `pandas_product(x) FROM (SELECT CAST(NULL AS int) AS x)` gives 1.
 */
export function pandas_product<const Args extends readonly [x: Argument, ignoreNA?: Argument]>(
  ...args: Args
): Aggregate<Call<"pandas_product", Args, 1>> {
  return aggregate("pandas_product", args, [1]);
}

/**
 * `x` as a number, also written `+x`.
 *
 * In SQL, `positive(-3)` gives -3.
 */
export function positive<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"positive", Args>> {
  return scalar("positive", args);
}

/**
 * `base` to the power of `exponent`.
 *
 * In SQL, `pow(2, 10)` gives 1024.0.
 */
export function pow<const Args extends readonly [base: Argument, exponent: Argument]>(
  ...args: Args
): Expression<Call<"pow", Args>> {
  return scalar("pow", args);
}

/**
 * `base` to the power of `exponent`.
 *
 * In SQL, `pow(2, 10)` gives 1024.0.
 */
export function power<const Args extends readonly [base: Argument, exponent: Argument]>(
  ...args: Args
): Expression<Call<"pow", Args>> {
  return scalar("power", args);
}

/**
 * The product of `x`: a double, or for integers a bigint, which wraps unless `ansi` is on.
 *
 * In SQL, `product(x) FROM (SELECT 1.5 AS x)` gives 1.5.
 */
export function product<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"product", Args>> {
  return aggregate("product", args);
}

/**
 * `x` cast to smallint.
 *
 * In SQL, `smallint(true)` gives 1.
 */
export function smallint<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"smallint", Args>> {
  return scalar("smallint", args);
}

/**
 * The square root of `x`; NaN if `x` is negative.
 *
 * In SQL, `sqrt(2.25)` gives 1.5.
 */
export function sqrt<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"sqrt", Args>> {
  return scalar("sqrt", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM (SELECT 2 AS x)` gives NULL.
 */
export function std<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"stddev_samp", Args>> {
  return aggregate("std", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM (SELECT 2 AS x)` gives NULL.
 */
export function stddev<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"stddev_samp", Args>> {
  return aggregate("stddev", args);
}

/**
 * The standard deviation of the population `x`.
 *
 * In SQL, `stddev_pop(x) FROM (SELECT 2 AS x)` gives 0.0.
 */
export function stddev_pop<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"stddev_pop", Args>> {
  return aggregate("stddev_pop", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM (SELECT 2 AS x)` gives NULL.
 */
export function stddev_samp<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"stddev_samp", Args>> {
  return aggregate("stddev_samp", args);
}

/**
 * `x` cast to string.
 *
 * In SQL, `string(1e7)` gives 1.0E7.
 */
export function string<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"string", Args>> {
  return scalar("string", args);
}

/**
 * The sum of `x`: a bigint for integers, a decimal with ten more digits for decimals, and otherwise a double.
 *
 * In SQL, `sum(x) FROM (SELECT 2 AS x)` gives 2.
 */
export function sum<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"sum", Args>> {
  return aggregate("sum", args);
}

/**
 * `x` cast to tinyint.
 *
 * In SQL, `tinyint('12')` gives 12.
 */
export function tinyint<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"tinyint", Args>> {
  return scalar("tinyint", args);
}

/**
 * The variance of the population `x`.
 *
 * In SQL, `var_pop(x) FROM (SELECT 2 AS x)` gives 0.0.
 */
export function var_pop<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_pop", Args>> {
  return aggregate("var_pop", args);
}

/**
 * The variance of the sample `x`, or null for one value.
 *
 * In SQL, `var_samp(x) FROM (SELECT 2 AS x)` gives NULL.
 */
export function var_samp<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_samp", Args>> {
  return aggregate("var_samp", args);
}

/**
 * The variance of the sample `x`, or null for one value.
 *
 * In SQL, `var_samp(x) FROM (SELECT 2 AS x)` gives NULL.
 */
export function variance<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_samp", Args>> {
  return aggregate("variance", args);
}

export {
  if_ as if,
  in_ as in,
  pandas_product as pandasProduct,
  stddev_pop as stddevPop,
  stddev_samp as stddevSamp,
  var_pop as varPop,
  var_samp as varSamp,
};
