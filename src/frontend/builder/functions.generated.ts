// Generated from the function records by `npm run generate`. Edit those, and not this file.

import { type Aggregate, type Argument, aggregate, type Call, type Counted, counted, scalar } from "./call.ts";
import type { Expression } from "./expression.ts";

/**
 * The absolute value of `x`.
 *
 * In SQL, `abs(-1.50)` gives 1.50.
 */
export function abs<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"abs", Args>> {
  return scalar("abs", args);
}

/**
 * The angle whose cosine is `x`.
 *
 * In SQL, `acos(1)` gives 0.0.
 */
export function acos<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"acos", Args>> {
  return scalar("acos", args);
}

/**
 * The inverse of `cosh`.
 *
 * In SQL, `acosh(1)` gives 0.0.
 */
export function acosh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"acosh", Args>> {
  return scalar("acosh", args);
}

/**
 * The date `months` after `start`, or the last of that month if it has no such day.
 *
 * In SQL, `add_months(DATE '2024-01-31', 1)` gives 2024-02-29.
 */
export function add_months<const Args extends readonly [start: Argument, months: Argument]>(
  ...args: Args
): Expression<Call<"add_months", Args>> {
  return scalar("add_months", args);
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
 * Whether any value of `x` is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) AS t(x)` gives true.
 */
export function any<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bool_or", Args>> {
  return aggregate("any", args);
}

/**
 * `x` in some row. Nulls count unless `ignoreNulls` is true or IGNORE NULLS follows.
 *
 * In SQL, `any_value(x) FROM VALUES (NULL), (2), (7), (NULL) AS t(x)` gives NULL.
 */
export function any_value<const Args extends readonly [x: Argument, ignoreNulls?: Argument]>(
  ...args: Args
): Aggregate<Call<"any_value", Args, 1>> {
  return aggregate("any_value", args, [1]);
}

/**
 * The least `x` that is at or above `percentage` of the values, or one for each of an array of percentages. Its rank is exact at any `accuracy`.
 *
 * In SQL, `approx_percentile(x, 0.5) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 10.
 */
export function approx_percentile<const Args extends readonly [x: Argument, percentage: Argument, accuracy?: Argument]>(
  ...args: Args
): Aggregate<Call<"approx_percentile", Args, 1 | 2>> {
  return aggregate("approx_percentile", args, [1, 2]);
}

/**
 * An array of `items`, in the type that they have in common.
 *
 * In SQL, `array(1, 2.5, NULL)` gives [1.0, 2.5, null].
 */
export function array<const Args extends readonly [...more: Argument[]]>(
  ...args: Args
): Expression<Call<"array", Args>> {
  return scalar("array", args);
}

/**
 * An array of the values of `x`, in the order of the rows. Nulls are left out unless RESPECT NULLS follows.
 *
 * In SQL, `collect_list(x) FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)` gives [b, a, b].
 */
export function array_agg<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"collect_list", Args>> {
  return aggregate("array_agg", args);
}

/**
 * Whether an item of `items` equals `x`; null if none does and `x` or an item is null.
 *
 * In SQL, `array_contains(array(1, NULL), 1.0)` gives true.
 */
export function array_contains<const Args extends readonly [items: Argument, x: Argument]>(
  ...args: Args
): Expression<Call<"array_contains", Args>> {
  return scalar("array_contains", args);
}

/**
 * The length of the array `items`.
 *
 * In SQL, `array_size(array())` gives 0.
 */
export function array_size<const Args extends readonly [items: Argument]>(
  ...args: Args
): Expression<Call<"array_size", Args>> {
  return scalar("array_size", args);
}

/**
 * The first code point of `text`, or 0 if it is empty.
 *
 * In SQL, `ascii('é')` gives 233.
 */
export function ascii<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"ascii", Args>> {
  return scalar("ascii", args);
}

/**
 * The angle whose sine is `x`.
 *
 * In SQL, `asin(1)` gives 1.5707963267948966.
 */
export function asin<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"asin", Args>> {
  return scalar("asin", args);
}

/**
 * The inverse of `sinh`.
 *
 * In SQL, `asinh(0)` gives 0.0.
 */
export function asinh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"asinh", Args>> {
  return scalar("asinh", args);
}

/**
 * The angle whose tangent is `x`.
 *
 * In SQL, `atan(1)` gives 0.7853981633974483.
 */
export function atan<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"atan", Args>> {
  return scalar("atan", args);
}

/**
 * The angle from the positive x axis to the point (`x`, `y`).
 *
 * In SQL, `atan2(0, -1)` gives 3.141592653589793.
 */
export function atan2<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Expression<Call<"atan2", Args>> {
  return scalar("atan2", args);
}

/**
 * The inverse of `tanh`.
 *
 * In SQL, `atanh(1)` gives Infinity.
 */
export function atanh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"atanh", Args>> {
  return scalar("atanh", args);
}

/**
 * The mean of `x`: a decimal with four more places for decimals, and otherwise a double.
 *
 * In SQL, `avg(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 4.5.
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
 * The bits that are set in all of the values of `x`.
 *
 * In SQL, `bit_and(x) FROM VALUES (3), (5) AS t(x)` gives 1.
 */
export function bit_and<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bit_and", Args>> {
  return aggregate("bit_and", args);
}

/**
 * How many bits of `x` are set, when it is widened to 64.
 *
 * In SQL, `bit_count(7)` gives 3.
 */
export function bit_count<const Args extends readonly [x: Argument]>(
  ...args: Args
): Expression<Call<"bit_count", Args>> {
  return scalar("bit_count", args);
}

/**
 * The bit of `x` at `position`, counting from 0 at the right. It fails if the type has no such bit.
 *
 * In SQL, `bit_get(4, 2)` gives 1.
 */
export function bit_get<const Args extends readonly [x: Argument, position: Argument]>(
  ...args: Args
): Expression<Call<"bit_get", Args>> {
  return scalar("bit_get", args);
}

/**
 * The number of bits in `text` as UTF-8.
 *
 * In SQL, `bit_length('é')` gives 16.
 */
export function bit_length<const Args extends readonly [text: Argument]>(
  ...args: Args
): Expression<Call<"bit_length", Args>> {
  return scalar("bit_length", args);
}

/**
 * The bits that are set in any of the values of `x`.
 *
 * In SQL, `bit_or(x) FROM VALUES (3), (5) AS t(x)` gives 7.
 */
export function bit_or<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bit_or", Args>> {
  return aggregate("bit_or", args);
}

/**
 * The bits that are set in an odd number of the values of `x`.
 *
 * In SQL, `bit_xor(x) FROM VALUES (3), (5) AS t(x)` gives 6.
 */
export function bit_xor<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bit_xor", Args>> {
  return aggregate("bit_xor", args);
}

/**
 * Whether every value of `x` is true.
 *
 * In SQL, `bool_and(x) FROM VALUES (true), (NULL), (false) AS t(x)` gives false.
 */
export function bool_and<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bool_and", Args>> {
  return aggregate("bool_and", args);
}

/**
 * Whether any value of `x` is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) AS t(x)` gives true.
 */
export function bool_or<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bool_or", Args>> {
  return aggregate("bool_or", args);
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
 * `x` rounded to `scale` places, or to none. A half goes to the even neighbour.
 *
 * In SQL, `bround(2.5)` gives 2.
 */
export function bround<const Args extends readonly [x: Argument, scale?: Argument]>(
  ...args: Args
): Expression<Call<"bround", Args, 1>> {
  return scalar("bround", args, [1]);
}

/**
 * `text` without any of `characters`, by default a space, at either end.
 *
 * In SQL, `btrim('xyaxy', 'xy')` gives a.
 */
export function btrim<const Args extends readonly [text: Argument, characters?: Argument]>(
  ...args: Args
): Expression<Call<"btrim", Args>> {
  return scalar("btrim", args);
}

/**
 * The length of the array `items`. For null it is -1, or under `ansi` null.
 *
 * In SQL, `size(array(1, NULL))` gives 2.
 */
export function cardinality<const Args extends readonly [items: Argument]>(
  ...args: Args
): Expression<Call<"size", Args>> {
  return scalar("cardinality", args);
}

/**
 * The cube root of `x`.
 *
 * In SQL, `cbrt(-27)` gives -3.0.
 */
export function cbrt<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"cbrt", Args>> {
  return scalar("cbrt", args);
}

/**
 * `x` rounded up: to a whole number, or to a decimal of `scale` places.
 *
 * In SQL, `ceil(-1.5D)` gives -1.
 */
export function ceil<const Args extends readonly [x: Argument, scale?: Argument]>(
  ...args: Args
): Expression<Call<"ceil", Args>> {
  return scalar("ceil", args);
}

/**
 * `x` rounded up: to a whole number, or to a decimal of `scale` places.
 *
 * In SQL, `ceil(-1.5D)` gives -1.
 */
export function ceiling<const Args extends readonly [x: Argument, scale?: Argument]>(
  ...args: Args
): Expression<Call<"ceil", Args>> {
  return scalar("ceiling", args);
}

/**
 * The character whose code is `n` modulo 256, or the empty string if `n` is negative.
 *
 * In SQL, `chr(321)` gives A.
 */
export function char<const Args extends readonly [n: Argument]>(...args: Args): Expression<Call<"chr", Args>> {
  return scalar("char", args);
}

/**
 * The number of code points in `text`.
 *
 * In SQL, `length('a😀')` gives 2.
 */
export function char_length<const Args extends readonly [text: Argument]>(
  ...args: Args
): Expression<Call<"length", Args>> {
  return scalar("char_length", args);
}

/**
 * The number of code points in `text`.
 *
 * In SQL, `length('a😀')` gives 2.
 */
export function character_length<const Args extends readonly [text: Argument]>(
  ...args: Args
): Expression<Call<"length", Args>> {
  return scalar("character_length", args);
}

/**
 * The character whose code is `n` modulo 256, or the empty string if `n` is negative.
 *
 * In SQL, `chr(321)` gives A.
 */
export function chr<const Args extends readonly [n: Argument]>(...args: Args): Expression<Call<"chr", Args>> {
  return scalar("chr", args);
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
 * An array of the values of `x`, in the order of the rows. Nulls are left out unless RESPECT NULLS follows.
 *
 * In SQL, `collect_list(x) FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)` gives [b, a, b].
 */
export function collect_list<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"collect_list", Args>> {
  return aggregate("collect_list", args);
}

/**
 * An array of the distinct values of `x`, in order of first appearance. Null is left out unless RESPECT NULLS follows.
 *
 * In SQL, `collect_set(x) FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)` gives [b, a].
 */
export function collect_set<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"collect_set", Args>> {
  return aggregate("collect_set", args);
}

/**
 * The strings or the arrays in `values`, one after another, or null if any is null. `a || b` is the same.
 *
 * In SQL, `concat('a', 1, true)` gives a1true.
 */
export function concat<const Args extends readonly [values?: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"concat", Args>> {
  return scalar("concat", args);
}

/**
 * `values`, which are strings or arrays of them, joined by `separator`. Nulls among them are skipped.
 *
 * In SQL, `concat_ws('-', 'a', NULL, 1)` gives a-1.
 */
export function concat_ws<const Args extends readonly [separator: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"concat_ws", Args>> {
  return scalar("concat_ws", args);
}

/**
 * Whether `part` occurs in `text`.
 *
 * In SQL, `contains('abc', 'b')` gives true.
 */
export function contains<const Args extends readonly [text: Argument, part: Argument]>(
  ...args: Args
): Expression<Call<"contains", Args>> {
  return scalar("contains", args);
}

/**
 * Pearson's correlation of `y` and `x`, or null if either does not vary.
 *
 * In SQL, `corr(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 1.0.
 */
export function corr<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"corr", Args>> {
  return aggregate("corr", args);
}

/**
 * The cosine of `x` radians.
 *
 * In SQL, `cos(0)` gives 1.0.
 */
export function cos<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"cos", Args>> {
  return scalar("cos", args);
}

/**
 * The hyperbolic cosine of `x`.
 *
 * In SQL, `cosh(0)` gives 1.0.
 */
export function cosh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"cosh", Args>> {
  return scalar("cosh", args);
}

/**
 * The cotangent of `x` radians.
 *
 * In SQL, `cot(0)` gives Infinity.
 */
export function cot<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"cot", Args>> {
  return scalar("cot", args);
}

/**
 * The number of rows in which no argument is null. `count(*)` counts every row.
 *
 * In SQL, `count(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 2.
 */
export function count<const Args extends readonly [x?: Argument, ...more: Argument[]]>(
  ...args: Args
): Aggregate<Call<"count", Counted<Args>>> {
  return aggregate("count", counted(args));
}

/**
 * The number of rows in which `condition` is true.
 *
 * In SQL, `count_if(x > 1) FROM VALUES (1), (2), (NULL), (3) AS t(x)` gives 2.
 */
export function count_if<const Args extends readonly [condition: Argument]>(
  ...args: Args
): Aggregate<Call<"count_if", Args>> {
  return aggregate("count_if", args);
}

/**
 * The covariance of the population of pairs `y` and `x`.
 *
 * In SQL, `covar_pop(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 2.0.
 */
export function covar_pop<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"covar_pop", Args>> {
  return aggregate("covar_pop", args);
}

/**
 * The covariance of the sample of pairs `y` and `x`, or null for one pair.
 *
 * In SQL, `covar_samp(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 4.0.
 */
export function covar_samp<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"covar_samp", Args>> {
  return aggregate("covar_samp", args);
}

/**
 * The cosecant of `x` radians.
 *
 * In SQL, `csc(0)` gives Infinity.
 */
export function csc<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"csc", Args>> {
  return scalar("csc", args);
}

/**
 * `x` cast to date.
 *
 * In SQL, `date('2024-2-9')` gives 2024-02-09.
 */
export function date<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"date", Args>> {
  return scalar("date", args);
}

/**
 * The date `days` after `start`.
 *
 * In SQL, `date_add(DATE '2024-02-28', 2)` gives 2024-03-01.
 */
export function date_add<const Args extends readonly [start: Argument, days: Argument]>(
  ...args: Args
): Expression<Call<"date_add", Args>> {
  return scalar("date_add", args);
}

/**
 * The days from `start` to `end`.
 *
 * In SQL, `datediff(DATE '2024-03-01', DATE '2024-02-01')` gives 29.
 */
export function date_diff<const Args extends readonly [end: Argument, start: Argument]>(
  ...args: Args
): Expression<Call<"datediff", Args>> {
  return scalar("date_diff", args);
}

/**
 * `timestamp` written by `pattern`.
 *
 * In SQL, `date_format(DATE '2024-02-09', 'EEEE, MMM d, yyyy')` gives Friday, Feb 9, 2024.
 */
export function date_format<const Args extends readonly [timestamp: Argument, pattern: Argument]>(
  ...args: Args
): Expression<Call<"date_format", Args>> {
  return scalar("date_format", args);
}

/**
 * The date `days` after 1970-01-01.
 *
 * In SQL, `date_from_unix_date(31)` gives 1970-02-01.
 */
export function date_from_unix_date<const Args extends readonly [days: Argument]>(
  ...args: Args
): Expression<Call<"date_from_unix_date", Args>> {
  return scalar("date_from_unix_date", args);
}

/**
 * The `field` of `source`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.
 *
 * In SQL, `extract(YEAR FROM DATE '2024-02-29')` gives 2024.
 */
export function date_part<const Args extends readonly [field: Argument, source: Argument]>(
  ...args: Args
): Expression<Call<"extract", Args, 0>> {
  return scalar("date_part", args, [0]);
}

/**
 * The date `days` before `start`.
 *
 * In SQL, `date_sub(DATE '2024-03-01', 1)` gives 2024-02-29.
 */
export function date_sub<const Args extends readonly [start: Argument, days: Argument]>(
  ...args: Args
): Expression<Call<"date_sub", Args>> {
  return scalar("date_sub", args);
}

/**
 * `timestamp` rounded down to a `unit` of `trunc`, or to a DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.
 *
 * In SQL, `date_trunc('month', TIMESTAMP '2024-05-19 13:45:30')` gives 2024-05-01 00:00:00.
 */
export function date_trunc<const Args extends readonly [unit: Argument, timestamp: Argument]>(
  ...args: Args
): Expression<Call<"date_trunc", Args>> {
  return scalar("date_trunc", args);
}

/**
 * The date `days` after `start`.
 *
 * In SQL, `date_add(DATE '2024-02-28', 2)` gives 2024-03-01.
 */
export function dateadd<const Args extends readonly [start: Argument, days: Argument]>(
  ...args: Args
): Expression<Call<"date_add", Args>> {
  return scalar("dateadd", args);
}

/**
 * The days from `start` to `end`.
 *
 * In SQL, `datediff(DATE '2024-03-01', DATE '2024-02-01')` gives 29.
 */
export function datediff<const Args extends readonly [end: Argument, start: Argument]>(
  ...args: Args
): Expression<Call<"datediff", Args>> {
  return scalar("datediff", args);
}

/**
 * The `field` of `source`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.
 *
 * In SQL, `extract(YEAR FROM DATE '2024-02-29')` gives 2024.
 */
export function datepart<const Args extends readonly [field: Argument, source: Argument]>(
  ...args: Args
): Expression<Call<"extract", Args, 0>> {
  return scalar("datepart", args, [0]);
}

/**
 * The day of the month of `date`.
 *
 * In SQL, `day(DATE '2024-02-29')` gives 29.
 */
export function day<const Args extends readonly [date: Argument]>(...args: Args): Expression<Call<"day", Args>> {
  return scalar("day", args);
}

/**
 * The first three letters of the English name of the weekday of `date`.
 *
 * In SQL, `dayname(DATE '2024-02-29')` gives Thu.
 */
export function dayname<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"dayname", Args>> {
  return scalar("dayname", args);
}

/**
 * The day of the month of `date`.
 *
 * In SQL, `day(DATE '2024-02-29')` gives 29.
 */
export function dayofmonth<const Args extends readonly [date: Argument]>(...args: Args): Expression<Call<"day", Args>> {
  return scalar("dayofmonth", args);
}

/**
 * The day of the week of `date`, from 1 for Sunday to 7.
 *
 * In SQL, `dayofweek(DATE '2024-02-29')` gives 5.
 */
export function dayofweek<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"dayofweek", Args>> {
  return scalar("dayofweek", args);
}

/**
 * The day of the year of `date`, from 1 to 366.
 *
 * In SQL, `dayofyear(DATE '2024-02-29')` gives 60.
 */
export function dayofyear<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"dayofyear", Args>> {
  return scalar("dayofyear", args);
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
 * `x` radians in degrees.
 *
 * In SQL, `degrees(pi())` gives 180.0.
 */
export function degrees<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"degrees", Args>> {
  return scalar("degrees", args);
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
 * The base of natural logarithms.
 *
 * In SQL, `e()` gives 2.718281828459045.
 */
export function e<const Args extends readonly []>(...args: Args): Expression<Call<"e", Args>> {
  return scalar("e", args);
}

/**
 * Whether `text` ends with `part`.
 *
 * In SQL, `endswith('abc', 'bc')` gives true.
 */
export function endswith<const Args extends readonly [text: Argument, part: Argument]>(
  ...args: Args
): Expression<Call<"endswith", Args>> {
  return scalar("endswith", args);
}

/**
 * `a <=> b`.
 *
 * In SQL, `equal_null(NULL, NULL)` gives true.
 */
export function equal_null<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"equal_null", Args>> {
  return scalar("equal_null", args);
}

/**
 * Whether every value of `x` is true.
 *
 * In SQL, `bool_and(x) FROM VALUES (true), (NULL), (false) AS t(x)` gives false.
 */
export function every<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bool_and", Args>> {
  return aggregate("every", args);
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
 * `exp(x) - 1`, accurate even for a tiny `x`.
 *
 * In SQL, `expm1(1e-20)` gives 1.0E-20.
 */
export function expm1<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"expm1", Args>> {
  return scalar("expm1", args);
}

/**
 * The `field` of `source`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.
 *
 * In SQL, `extract(YEAR FROM DATE '2024-02-29')` gives 2024.
 */
export function extract<const Args extends readonly [field: Argument, source: Argument]>(
  ...args: Args
): Expression<Call<"extract", Args, 0>> {
  return scalar("extract", args, [0]);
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
 * `x` in the first row. Nulls count unless `ignoreNulls` is true or IGNORE NULLS follows.
 *
 * In SQL, `first(x) FROM VALUES (NULL), (2), (7), (NULL) AS t(x)` gives NULL.
 */
export function first<const Args extends readonly [x: Argument, ignoreNulls?: Argument]>(
  ...args: Args
): Aggregate<Call<"first", Args, 1>> {
  return aggregate("first", args, [1]);
}

/**
 * `x` in the first row. Nulls count unless `ignoreNulls` is true or IGNORE NULLS follows.
 *
 * In SQL, `first(x) FROM VALUES (NULL), (2), (7), (NULL) AS t(x)` gives NULL.
 */
export function first_value<const Args extends readonly [x: Argument, ignoreNulls?: Argument]>(
  ...args: Args
): Aggregate<Call<"first", Args, 1>> {
  return aggregate("first_value", args, [1]);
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
 * `x` rounded down: to a whole number, or to a decimal of `scale` places.
 *
 * In SQL, `floor(-1.5D)` gives -2.
 */
export function floor<const Args extends readonly [x: Argument, scale?: Argument]>(
  ...args: Args
): Expression<Call<"floor", Args>> {
  return scalar("floor", args);
}

/**
 * The moment `seconds` after 1970, written by `pattern`, which is yyyy-MM-dd HH:mm:ss if left out.
 *
 * In SQL, `from_unixtime(90)` gives 1970-01-01 00:01:30.
 */
export function from_unixtime<const Args extends readonly [seconds: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"from_unixtime", Args>> {
  return scalar("from_unixtime", args);
}

/**
 * The bit of `x` at `position`, counting from 0 at the right. It fails if the type has no such bit.
 *
 * In SQL, `bit_get(4, 2)` gives 1.
 */
export function getbit<const Args extends readonly [x: Argument, position: Argument]>(
  ...args: Args
): Expression<Call<"bit_get", Args>> {
  return scalar("getbit", args);
}

/**
 * The greatest of the arguments that are not null.
 *
 * In SQL, `greatest(1, NULL, 2.5)` gives 2.5.
 */
export function greatest<const Args extends readonly [a: Argument, b: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"greatest", Args>> {
  return scalar("greatest", args);
}

/**
 * The hour of `timestamp`, from 0 to 23.
 *
 * In SQL, `hour(TIMESTAMP '2024-02-29 13:45:30.5')` gives 13.
 */
export function hour<const Args extends readonly [timestamp: Argument]>(...args: Args): Expression<Call<"hour", Args>> {
  return scalar("hour", args);
}

/**
 * The square root of the sum of the squares of `a` and `b`, with no overflow on the way.
 *
 * In SQL, `hypot(3, 4)` gives 5.0.
 */
export function hypot<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"hypot", Args>> {
  return scalar("hypot", args);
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
 * `x`, or `otherwise` if `x` is null.
 *
 * In SQL, `nvl(NULL, 2)` gives 2.
 */
export function ifnull<const Args extends readonly [x: Argument, otherwise: Argument]>(
  ...args: Args
): Expression<Call<"nvl", Args>> {
  return scalar("ifnull", args);
}

/**
 * As `like`, with `text` and `pattern` in lower case. The `escape` is a backslash by default.
 *
 * In SQL, `ilike('ABC', 'a%')` gives true.
 */
export function ilike<const Args extends readonly [text: Argument, pattern: Argument, escape?: Argument]>(
  ...args: Args
): Expression<Call<"ilike", Args>> {
  return scalar("ilike", args);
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
 * `text` in lower case, with a capital at its start and after each space.
 *
 * In SQL, `initcap('sPARK sql-api')` gives Spark Sql-api.
 */
export function initcap<const Args extends readonly [text: Argument]>(
  ...args: Args
): Expression<Call<"initcap", Args>> {
  return scalar("initcap", args);
}

/**
 * Where `part` occurs in `text` for the `occurrence`th time from `start`, backwards if that is negative, or 0.
 *
 * In SQL, `instr('😀bcb', 'b')` gives 2.
 */
export function instr<
  const Args extends readonly [text: Argument, part: Argument, start?: Argument, occurrence?: Argument],
>(...args: Args): Expression<Call<"instr", Args>> {
  return scalar("instr", args);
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
 * Whether `x` is NaN; false if it is null.
 *
 * In SQL, `isnan(sqrt(-1))` gives true.
 */
export function isnan<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"isnan", Args>> {
  return scalar("isnan", args);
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
 * The excess kurtosis of the population `x`, or null if its values are all equal.
 *
 * In SQL, `kurtosis(x) FROM VALUES (0), (0), (0), (0), (5) AS t(x)` gives 0.25.
 */
export function kurtosis<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"kurtosis", Args>> {
  return aggregate("kurtosis", args);
}

/**
 * `x` in the last row. Nulls count unless `ignoreNulls` is true or IGNORE NULLS follows.
 *
 * In SQL, `last(x) FROM VALUES (NULL), (2), (7), (NULL) AS t(x)` gives NULL.
 */
export function last<const Args extends readonly [x: Argument, ignoreNulls?: Argument]>(
  ...args: Args
): Aggregate<Call<"last", Args, 1>> {
  return aggregate("last", args, [1]);
}

/**
 * The last day of the month that `date` is in.
 *
 * In SQL, `last_day(DATE '2024-02-10')` gives 2024-02-29.
 */
export function last_day<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"last_day", Args>> {
  return scalar("last_day", args);
}

/**
 * `x` in the last row. Nulls count unless `ignoreNulls` is true or IGNORE NULLS follows.
 *
 * In SQL, `last(x) FROM VALUES (NULL), (2), (7), (NULL) AS t(x)` gives NULL.
 */
export function last_value<const Args extends readonly [x: Argument, ignoreNulls?: Argument]>(
  ...args: Args
): Aggregate<Call<"last", Args, 1>> {
  return aggregate("last_value", args, [1]);
}

/**
 * `text` in lower case.
 *
 * In SQL, `lower('ÉA')` gives éa.
 */
export function lcase<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"lower", Args>> {
  return scalar("lcase", args);
}

/**
 * The least of the arguments that are not null.
 *
 * In SQL, `least('b', NULL, 'a')` gives a.
 */
export function least<const Args extends readonly [a: Argument, b: Argument, ...more: Argument[]]>(
  ...args: Args
): Expression<Call<"least", Args>> {
  return scalar("least", args);
}

/**
 * The first `length` code points of `text`.
 *
 * In SQL, `left('abc', 2)` gives ab.
 */
export function left<const Args extends readonly [text: Argument, length: Argument]>(
  ...args: Args
): Expression<Call<"left", Args>> {
  return scalar("left", args);
}

/**
 * The number of code points in `text`.
 *
 * In SQL, `length('a😀')` gives 2.
 */
export function len<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"length", Args>> {
  return scalar("len", args);
}

/**
 * The number of code points in `text`.
 *
 * In SQL, `length('a😀')` gives 2.
 */
export function length<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"length", Args>> {
  return scalar("length", args);
}

/**
 * Whether all of `text` matches `pattern`, where `_` is any character and `%` any text, unless after `escape`.
 *
 * In SQL, `like('a😀c', 'a_%')` gives true.
 */
export function like<const Args extends readonly [text: Argument, pattern: Argument, escape?: Argument]>(
  ...args: Args
): Expression<Call<"like", Args>> {
  return scalar("like", args);
}

/**
 * The values of `x` joined by `delimiter`, in the order of the rows or of `WITHIN GROUP (ORDER BY ...)`.
 *
 * In SQL, `listagg(x) FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)` gives bab.
 */
export function listagg<const Args extends readonly [x: Argument, delimiter?: Argument]>(
  ...args: Args
): Aggregate<Call<"listagg", Args, 1>> {
  return aggregate("listagg", args, [1]);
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
 * The position, from 1, of the first `part` in `text` at or after `start`, or 0.
 *
 * In SQL, `locate('a', 'banana', 3)` gives 4.
 */
export function locate<const Args extends readonly [part: Argument, text: Argument, start?: Argument]>(
  ...args: Args
): Expression<Call<"locate", Args>> {
  return scalar("locate", args);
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
 * The logarithm of `x` to the base 10; null unless `x` is positive.
 *
 * In SQL, `log10(1000)` gives 3.0.
 */
export function log10<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"log10", Args>> {
  return scalar("log10", args);
}

/**
 * `ln(1 + x)`, accurate even for a tiny `x`; null unless `x` is above -1.
 *
 * In SQL, `log1p(1e-20)` gives 1.0E-20.
 */
export function log1p<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"log1p", Args>> {
  return scalar("log1p", args);
}

/**
 * The logarithm of `x` to the base 2; null unless `x` is positive.
 *
 * In SQL, `log2(8)` gives 3.0.
 */
export function log2<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"log2", Args>> {
  return scalar("log2", args);
}

/**
 * `text` in lower case.
 *
 * In SQL, `lower('ÉA')` gives éa.
 */
export function lower<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"lower", Args>> {
  return scalar("lower", args);
}

/**
 * `text` cut to `width`, or filled out to it at its start with `filler`, a space by default.
 *
 * In SQL, `lpad('a', 4, 'xy')` gives xyxa.
 */
export function lpad<const Args extends readonly [text: Argument, width: Argument, filler?: Argument]>(
  ...args: Args
): Expression<Call<"lpad", Args>> {
  return scalar("lpad", args);
}

/**
 * `text` without any of `characters` at its start. Given only `text`, it drops spaces.
 *
 * In SQL, `ltrim('xy', 'xyaxy')` gives axy.
 */
export function ltrim<const Args extends readonly [characters: Argument, text?: Argument]>(
  ...args: Args
): Expression<Call<"ltrim", Args>> {
  return scalar("ltrim", args);
}

/**
 * The date with this `year`, `month` and `day`. If there is none it is null, or an error under ANSI.
 *
 * In SQL, `make_date(2024, 2, 29)` gives 2024-02-29.
 */
export function make_date<const Args extends readonly [year: Argument, month: Argument, day: Argument]>(
  ...args: Args
): Expression<Call<"make_date", Args>> {
  return scalar("make_date", args);
}

/**
 * The greatest value of `x`.
 *
 * In SQL, `max(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 7.
 */
export function max<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"max", Args>> {
  return aggregate("max", args);
}

/**
 * `x` in the last row that has the greatest `y`, or an array of `x` in the `k` such rows.
 *
 * In SQL, `max_by(x, y) FROM VALUES ('a', 2), ('b', 7), ('c', 1) AS t(x, y)` gives b.
 */
export function max_by<const Args extends readonly [x: Argument, y: Argument, k?: Argument]>(
  ...args: Args
): Aggregate<Call<"max_by", Args, 2>> {
  return aggregate("max_by", args, [2]);
}

/**
 * The mean of `x`: a decimal with four more places for decimals, and otherwise a double.
 *
 * In SQL, `avg(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 4.5.
 */
export function mean<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"avg", Args>> {
  return aggregate("mean", args);
}

/**
 * The exact median of `x`, as a double.
 *
 * In SQL, `median(x) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 15.0.
 */
export function median<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"median", Args>> {
  return aggregate("median", args);
}

/**
 * The least value of `x`.
 *
 * In SQL, `min(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 2.
 */
export function min<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"min", Args>> {
  return aggregate("min", args);
}

/**
 * `x` in the last row that has the least `y`, or an array of `x` in the `k` such rows.
 *
 * In SQL, `min_by(x, y) FROM VALUES ('a', 2), ('b', 7), ('c', 1) AS t(x, y)` gives c.
 */
export function min_by<const Args extends readonly [x: Argument, y: Argument, k?: Argument]>(
  ...args: Args
): Aggregate<Call<"min_by", Args, 2>> {
  return aggregate("min_by", args, [2]);
}

/**
 * The minute of `timestamp`.
 *
 * In SQL, `minute(TIMESTAMP '2024-02-29 13:45:30.5')` gives 45.
 */
export function minute<const Args extends readonly [timestamp: Argument]>(
  ...args: Args
): Expression<Call<"minute", Args>> {
  return scalar("minute", args);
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
 * The most frequent value of `x`, and the least of those that tie. In `mode() WITHIN GROUP (ORDER BY x)`, the first in that order.
 *
 * In SQL, `mode(x) FROM VALUES (1), (7), (7), (NULL) AS t(x)` gives 7.
 */
export function mode<const Args extends readonly [x?: Argument, deterministic?: Argument]>(
  ...args: Args
): Aggregate<Call<"mode", Args, 1>> {
  return aggregate("mode", args, [1]);
}

/**
 * The month of `date`, from 1 to 12.
 *
 * In SQL, `month(DATE '2024-02-29')` gives 2.
 */
export function month<const Args extends readonly [date: Argument]>(...args: Args): Expression<Call<"month", Args>> {
  return scalar("month", args);
}

/**
 * The first three letters of the English name of the month of `date`.
 *
 * In SQL, `monthname(DATE '2024-02-29')` gives Feb.
 */
export function monthname<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"monthname", Args>> {
  return scalar("monthname", args);
}

/**
 * The months from `start` to `end`, with a day as 1/31 of one, to 8 places unless `round` is false.
 *
 * In SQL, `months_between(DATE '2024-03-16', DATE '2024-01-01')` gives 2.48387097.
 */
export function months_between<const Args extends readonly [end: Argument, start: Argument, round?: Argument]>(
  ...args: Args
): Expression<Call<"months_between", Args>> {
  return scalar("months_between", args);
}

/**
 * `x`, or `otherwise` if `x` is NaN.
 *
 * In SQL, `nanvl(sqrt(-1), 0)` gives 0.0.
 */
export function nanvl<const Args extends readonly [x: Argument, otherwise: Argument]>(
  ...args: Args
): Expression<Call<"nanvl", Args>> {
  return scalar("nanvl", args);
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
 * The first date after `start` that falls on `weekday`, an English name or its first two or three letters.
 *
 * In SQL, `next_day(DATE '2024-02-29', 'Mon')` gives 2024-03-04.
 */
export function next_day<const Args extends readonly [start: Argument, weekday: Argument]>(
  ...args: Args
): Expression<Call<"next_day", Args>> {
  return scalar("next_day", args);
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
 * `a`, or null if it equals `b`.
 *
 * In SQL, `nullif(2, 2)` gives NULL.
 */
export function nullif<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"nullif", Args>> {
  return scalar("nullif", args);
}

/**
 * `x`, or null if it is zero.
 *
 * In SQL, `nullifzero(0)` gives NULL.
 */
export function nullifzero<const Args extends readonly [x: Argument]>(
  ...args: Args
): Expression<Call<"nullifzero", Args>> {
  return scalar("nullifzero", args);
}

/**
 * `x`, or `otherwise` if `x` is null.
 *
 * In SQL, `nvl(NULL, 2)` gives 2.
 */
export function nvl<const Args extends readonly [x: Argument, otherwise: Argument]>(
  ...args: Args
): Expression<Call<"nvl", Args>> {
  return scalar("nvl", args);
}

/**
 * `value` if `x` is not null, and `otherwise` if it is.
 *
 * In SQL, `nvl2(NULL, 1, 2)` gives 2.
 */
export function nvl2<const Args extends readonly [x: Argument, value: Argument, otherwise: Argument]>(
  ...args: Args
): Expression<Call<"nvl2", Args>> {
  return scalar("nvl2", args);
}

/**
 * The number of bytes in `text` as UTF-8.
 *
 * In SQL, `octet_length('a😀')` gives 5.
 */
export function octet_length<const Args extends readonly [text: Argument]>(
  ...args: Args
): Expression<Call<"octet_length", Args>> {
  return scalar("octet_length", args);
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
 * The product of `x` as pandas computes it: 1 for no values, and null if any is null and `ignoreNA` is false.
 *
 * In SQL, `pandas_product(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 14.
 */
export function pandas_product<const Args extends readonly [x: Argument, ignoreNA?: Argument]>(
  ...args: Args
): Aggregate<Call<"pandas_product", Args, 1>> {
  return aggregate("pandas_product", args, [1]);
}

/**
 * The exact, interpolated percentile of `x` at `percentage`, from 0 to 1, or at each of an array of them. A row counts `frequency` times.
 *
 * In SQL, `percentile(x, 0.25) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 7.5.
 */
export function percentile<const Args extends readonly [x: Argument, percentage: Argument, frequency?: Argument]>(
  ...args: Args
): Aggregate<Call<"percentile", Args, 1>> {
  return aggregate("percentile", args, [1]);
}

/**
 * The least `x` that is at or above `percentage` of the values, or one for each of an array of percentages. Its rank is exact at any `accuracy`.
 *
 * In SQL, `approx_percentile(x, 0.5) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 10.
 */
export function percentile_approx<const Args extends readonly [x: Argument, percentage: Argument, accuracy?: Argument]>(
  ...args: Args
): Aggregate<Call<"approx_percentile", Args, 1 | 2>> {
  return aggregate("percentile_approx", args, [1, 2]);
}

/**
 * `percentile_cont(percentage) WITHIN GROUP (ORDER BY x)` is the exact, interpolated percentile of `x` in that order.
 *
 * In SQL, `percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 40.0.
 */
export function percentile_cont<const Args extends readonly [percentage: Argument]>(
  ...args: Args
): Aggregate<Call<"percentile_cont", Args, 0>> {
  return aggregate("percentile_cont", args, [0]);
}

/**
 * `percentile_disc(percentage) WITHIN GROUP (ORDER BY x)` is the first `x` in that order, as a double, whose cumulative share of the rows reaches `percentage`.
 *
 * In SQL, `percentile_disc(0.25) WITHIN GROUP (ORDER BY x DESC) FROM VALUES (0), (10), (20), (100) AS t(x)` gives 100.0.
 */
export function percentile_disc<const Args extends readonly [percentage: Argument]>(
  ...args: Args
): Aggregate<Call<"percentile_disc", Args, 0>> {
  return aggregate("percentile_disc", args, [0]);
}

/**
 * The ratio of a circle's circumference to its diameter.
 *
 * In SQL, `pi()` gives 3.141592653589793.
 */
export function pi<const Args extends readonly []>(...args: Args): Expression<Call<"pi", Args>> {
  return scalar("pi", args);
}

/**
 * The remainder of `a` divided by `b`, which is never negative if `b` is positive.
 *
 * In SQL, `pmod(-7, 3)` gives 2.
 */
export function pmod<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"pmod", Args>> {
  return scalar("pmod", args);
}

/**
 * The position, from 1, of the first `part` in `text` at or after `start`, or 0.
 *
 * In SQL, `locate('a', 'banana', 3)` gives 4.
 */
export function position<const Args extends readonly [part: Argument, text: Argument, start?: Argument]>(
  ...args: Args
): Expression<Call<"locate", Args>> {
  return scalar("position", args);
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
 * In SQL, `product(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 14.
 */
export function product<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"product", Args>> {
  return aggregate("product", args);
}

/**
 * The quarter of `date`, from 1 to 4.
 *
 * In SQL, `quarter(DATE '2024-02-29')` gives 1.
 */
export function quarter<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"quarter", Args>> {
  return scalar("quarter", args);
}

/**
 * `x` degrees in radians.
 *
 * In SQL, `radians(180)` gives 3.141592653589793.
 */
export function radians<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"radians", Args>> {
  return scalar("radians", args);
}

/**
 * Whether any part of `text` matches `pattern`, a regular expression in Java's syntax.
 *
 * In SQL, `rlike('ABC', '(?i)^a.')` gives true.
 */
export function regexp<const Args extends readonly [text: Argument, pattern: Argument]>(
  ...args: Args
): Expression<Call<"rlike", Args>> {
  return scalar("regexp", args);
}

/**
 * What `group`, by default 1, holds in the first match of `pattern` in `text`, or the empty string.
 *
 * In SQL, `regexp_extract('12-345', '([0-9]+)-([0-9]+)', 2)` gives 345.
 */
export function regexp_extract<const Args extends readonly [text: Argument, pattern: Argument, group?: Argument]>(
  ...args: Args
): Expression<Call<"regexp_extract", Args>> {
  return scalar("regexp_extract", args);
}

/**
 * Whether any part of `text` matches `pattern`, a regular expression in Java's syntax.
 *
 * In SQL, `rlike('ABC', '(?i)^a.')` gives true.
 */
export function regexp_like<const Args extends readonly [text: Argument, pattern: Argument]>(
  ...args: Args
): Expression<Call<"rlike", Args>> {
  return scalar("regexp_like", args);
}

/**
 * `text` with each match of `pattern` from `position` on changed to `replacement`, where `$1` is a group.
 *
 * In SQL, `regexp_replace('abab', '(a)(b)', '$2$1', 2)` gives abba.
 */
export function regexp_replace<
  const Args extends readonly [text: Argument, pattern: Argument, replacement: Argument, position?: Argument],
>(...args: Args): Expression<Call<"regexp_replace", Args, 3>> {
  return scalar("regexp_replace", args, [3]);
}

/**
 * The mean of `x` over the rows that also have `y`.
 *
 * In SQL, `regr_avgx(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 2.0.
 */
export function regr_avgx<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_avgx", Args>> {
  return aggregate("regr_avgx", args);
}

/**
 * The mean of `y` over the rows that also have `x`.
 *
 * In SQL, `regr_avgy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 5.0.
 */
export function regr_avgy<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_avgy", Args>> {
  return aggregate("regr_avgy", args);
}

/**
 * The number of rows that have both `y` and `x`.
 *
 * In SQL, `regr_count(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 2.
 */
export function regr_count<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_count", Args>> {
  return aggregate("regr_count", args);
}

/**
 * The intercept of the least-squares line of `y` on `x`, or null if `x` does not vary.
 *
 * In SQL, `regr_intercept(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 1.0.
 */
export function regr_intercept<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_intercept", Args>> {
  return aggregate("regr_intercept", args);
}

/**
 * The share of the variance of `y` that its line on `x` explains: null if `x` does not vary, else 1 if `y` does not.
 *
 * In SQL, `regr_r2(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 1.0.
 */
export function regr_r2<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_r2", Args>> {
  return aggregate("regr_r2", args);
}

/**
 * The slope of the least-squares line of `y` on `x`, or null if `x` does not vary.
 *
 * In SQL, `regr_slope(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 2.0.
 */
export function regr_slope<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_slope", Args>> {
  return aggregate("regr_slope", args);
}

/**
 * The sum of the squared deviations of `x`, over the rows that also have `y`.
 *
 * In SQL, `regr_sxx(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 2.0.
 */
export function regr_sxx<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_sxx", Args>> {
  return aggregate("regr_sxx", args);
}

/**
 * The sum of the products of the deviations of `y` and `x`.
 *
 * In SQL, `regr_sxy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 4.0.
 */
export function regr_sxy<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_sxy", Args>> {
  return aggregate("regr_sxy", args);
}

/**
 * The sum of the squared deviations of `y`, over the rows that also have `x`.
 *
 * In SQL, `regr_syy(y, x) FROM VALUES (3, 1), (7, 3), (NULL, 9) AS t(y, x)` gives 8.0.
 */
export function regr_syy<const Args extends readonly [y: Argument, x: Argument]>(
  ...args: Args
): Aggregate<Call<"regr_syy", Args>> {
  return aggregate("regr_syy", args);
}

/**
 * `text`, `times` times over.
 *
 * In SQL, `repeat('ab', 2)` gives abab.
 */
export function repeat<const Args extends readonly [text: Argument, times: Argument]>(
  ...args: Args
): Expression<Call<"repeat", Args>> {
  return scalar("repeat", args);
}

/**
 * `text` with each `part` changed to `replacement`, or dropped.
 *
 * In SQL, `replace('banana', 'an', 'o')` gives booa.
 */
export function replace<const Args extends readonly [text: Argument, part: Argument, replacement?: Argument]>(
  ...args: Args
): Expression<Call<"replace", Args>> {
  return scalar("replace", args);
}

/**
 * The code points of a string, or the elements of an array, in reverse order.
 *
 * In SQL, `reverse('a😀b')` gives b😀a.
 */
export function reverse<const Args extends readonly [value: Argument]>(
  ...args: Args
): Expression<Call<"reverse", Args>> {
  return scalar("reverse", args);
}

/**
 * The last `length` code points of `text`.
 *
 * In SQL, `right('abc', 2)` gives bc.
 */
export function right<const Args extends readonly [text: Argument, length: Argument]>(
  ...args: Args
): Expression<Call<"right", Args>> {
  return scalar("right", args);
}

/**
 * The whole double nearest to `x`. A half goes to the even neighbour.
 *
 * In SQL, `rint(2.5)` gives 2.0.
 */
export function rint<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"rint", Args>> {
  return scalar("rint", args);
}

/**
 * Whether any part of `text` matches `pattern`, a regular expression in Java's syntax.
 *
 * In SQL, `rlike('ABC', '(?i)^a.')` gives true.
 */
export function rlike<const Args extends readonly [text: Argument, pattern: Argument]>(
  ...args: Args
): Expression<Call<"rlike", Args>> {
  return scalar("rlike", args);
}

/**
 * `x` rounded to `scale` places, or to none. A half goes away from zero.
 *
 * In SQL, `round(2.5)` gives 3.
 */
export function round<const Args extends readonly [x: Argument, scale?: Argument]>(
  ...args: Args
): Expression<Call<"round", Args, 1>> {
  return scalar("round", args, [1]);
}

/**
 * `text` cut to `width`, or filled out to it at its end with `filler`, a space by default.
 *
 * In SQL, `rpad('a', 4, 'xy')` gives axyx.
 */
export function rpad<const Args extends readonly [text: Argument, width: Argument, filler?: Argument]>(
  ...args: Args
): Expression<Call<"rpad", Args>> {
  return scalar("rpad", args);
}

/**
 * `text` without any of `characters` at its end. Given only `text`, it drops spaces.
 *
 * In SQL, `rtrim('xy', 'xyaxy')` gives xya.
 */
export function rtrim<const Args extends readonly [characters: Argument, text?: Argument]>(
  ...args: Args
): Expression<Call<"rtrim", Args>> {
  return scalar("rtrim", args);
}

/**
 * The secant of `x` radians.
 *
 * In SQL, `sec(0)` gives 1.0.
 */
export function sec<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"sec", Args>> {
  return scalar("sec", args);
}

/**
 * The whole second of `timestamp`.
 *
 * In SQL, `second(TIMESTAMP '2024-02-29 13:45:30.5')` gives 30.
 */
export function second<const Args extends readonly [timestamp: Argument]>(
  ...args: Args
): Expression<Call<"second", Args>> {
  return scalar("second", args);
}

/**
 * `x` shifted left by `count` bits. The count is taken modulo 64 for a bigint, and otherwise modulo 32.
 *
 * In SQL, `shiftleft(-8, 1)` gives -16.
 */
export function shiftleft<const Args extends readonly [x: Argument, count: Argument]>(
  ...args: Args
): Expression<Call<"shiftleft", Args>> {
  return scalar("shiftleft", args);
}

/**
 * `x` shifted right by `count` bits, keeping its sign. The count is taken modulo 64 for a bigint, and otherwise modulo 32.
 *
 * In SQL, `shiftright(-8, 1)` gives -4.
 */
export function shiftright<const Args extends readonly [x: Argument, count: Argument]>(
  ...args: Args
): Expression<Call<"shiftright", Args>> {
  return scalar("shiftright", args);
}

/**
 * `x` shifted right by `count` bits, filling with zeros. The count is taken modulo 64 for a bigint, and otherwise modulo 32.
 *
 * In SQL, `shiftrightunsigned(-8, 1)` gives 2147483644.
 */
export function shiftrightunsigned<const Args extends readonly [x: Argument, count: Argument]>(
  ...args: Args
): Expression<Call<"shiftrightunsigned", Args>> {
  return scalar("shiftrightunsigned", args);
}

/**
 * -1, 0 or 1 as a double, for a negative, zero or positive `x`.
 *
 * In SQL, `sign(-7)` gives -1.0.
 */
export function sign<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"signum", Args>> {
  return scalar("sign", args);
}

/**
 * -1, 0 or 1 as a double, for a negative, zero or positive `x`.
 *
 * In SQL, `sign(-7)` gives -1.0.
 */
export function signum<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"signum", Args>> {
  return scalar("signum", args);
}

/**
 * The sine of `x` radians.
 *
 * In SQL, `sin(0)` gives 0.0.
 */
export function sin<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"sin", Args>> {
  return scalar("sin", args);
}

/**
 * The hyperbolic sine of `x`.
 *
 * In SQL, `sinh(0)` gives 0.0.
 */
export function sinh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"sinh", Args>> {
  return scalar("sinh", args);
}

/**
 * The length of the array `items`. For null it is -1, or under `ansi` null.
 *
 * In SQL, `size(array(1, NULL))` gives 2.
 */
export function size<const Args extends readonly [items: Argument]>(...args: Args): Expression<Call<"size", Args>> {
  return scalar("size", args);
}

/**
 * The skewness of the population `x`, or null if its values are all equal.
 *
 * In SQL, `skewness(x) FROM VALUES (1), (2), (3) AS t(x)` gives 0.0.
 */
export function skewness<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"skewness", Args>> {
  return aggregate("skewness", args);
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
 * Whether any value of `x` is true.
 *
 * In SQL, `bool_or(x) FROM VALUES (true), (NULL), (false) AS t(x)` gives true.
 */
export function some<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"bool_or", Args>> {
  return aggregate("some", args);
}

/**
 * `items` from the least to the greatest, or the other way if `ascending` is false. Null is the least.
 *
 * In SQL, `sort_array(array(2, NULL, 1))` gives [null, 1, 2].
 */
export function sort_array<const Args extends readonly [items: Argument, ascending?: Argument]>(
  ...args: Args
): Expression<Call<"sort_array", Args, 1>> {
  return scalar("sort_array", args, [1]);
}

/**
 * The `part`th piece of `text` between `delimiter`s, from 1 or back from -1, or the empty string.
 *
 * In SQL, `split_part('a,b,c', ',', 2)` gives b.
 */
export function split_part<const Args extends readonly [text: Argument, delimiter: Argument, part: Argument]>(
  ...args: Args
): Expression<Call<"split_part", Args>> {
  return scalar("split_part", args);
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
 * Whether `text` starts with `part`.
 *
 * In SQL, `startswith('abc', 'b')` gives false.
 */
export function startswith<const Args extends readonly [text: Argument, part: Argument]>(
  ...args: Args
): Expression<Call<"startswith", Args>> {
  return scalar("startswith", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3), (5) AS t(x)` gives 2.0.
 */
export function std<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"stddev_samp", Args>> {
  return aggregate("std", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3), (5) AS t(x)` gives 2.0.
 */
export function stddev<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"stddev_samp", Args>> {
  return aggregate("stddev", args);
}

/**
 * The standard deviation of the population `x`.
 *
 * In SQL, `stddev_pop(x) FROM VALUES (1), (5) AS t(x)` gives 2.0.
 */
export function stddev_pop<const Args extends readonly [x: Argument]>(
  ...args: Args
): Aggregate<Call<"stddev_pop", Args>> {
  return aggregate("stddev_pop", args);
}

/**
 * The standard deviation of the sample `x`, or null for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3), (5) AS t(x)` gives 2.0.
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
 * The values of `x` joined by `delimiter`, in the order of the rows or of `WITHIN GROUP (ORDER BY ...)`.
 *
 * In SQL, `listagg(x) FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)` gives bab.
 */
export function string_agg<const Args extends readonly [x: Argument, delimiter?: Argument]>(
  ...args: Args
): Aggregate<Call<"listagg", Args, 1>> {
  return aggregate("string_agg", args, [1]);
}

/**
 * `text` from `position`, which counts from 1 or back from -1, for `length` code points or to its end.
 *
 * In SQL, `substring('a😀bc', 2, 2)` gives 😀b.
 */
export function substr<const Args extends readonly [text: Argument, position: Argument, length?: Argument]>(
  ...args: Args
): Expression<Call<"substring", Args>> {
  return scalar("substr", args);
}

/**
 * `text` from `position`, which counts from 1 or back from -1, for `length` code points or to its end.
 *
 * In SQL, `substring('a😀bc', 2, 2)` gives 😀b.
 */
export function substring<const Args extends readonly [text: Argument, position: Argument, length?: Argument]>(
  ...args: Args
): Expression<Call<"substring", Args>> {
  return scalar("substring", args);
}

/**
 * `text` before its `count`th `delimiter`, or after that delimiter from the end if `count` is negative.
 *
 * In SQL, `substring_index('a.b.c', '.', -2)` gives b.c.
 */
export function substring_index<const Args extends readonly [text: Argument, delimiter: Argument, count: Argument]>(
  ...args: Args
): Expression<Call<"substring_index", Args>> {
  return scalar("substring_index", args);
}

/**
 * The sum of `x`: a bigint for integers, a decimal with ten more digits for decimals, and otherwise a double.
 *
 * In SQL, `sum(x) FROM VALUES (2), (NULL), (7) AS t(x)` gives 9.
 */
export function sum<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"sum", Args>> {
  return aggregate("sum", args);
}

/**
 * The tangent of `x` radians.
 *
 * In SQL, `tan(0)` gives 0.0.
 */
export function tan<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"tan", Args>> {
  return scalar("tan", args);
}

/**
 * The hyperbolic tangent of `x`.
 *
 * In SQL, `tanh(100)` gives 1.0.
 */
export function tanh<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"tanh", Args>> {
  return scalar("tanh", args);
}

/**
 * `x` cast to timestamp.
 *
 * In SQL, `timestamp('2024-02-09T13:30:00+01:00')` gives 2024-02-09 12:30:00.
 */
export function timestamp<const Args extends readonly [x: Argument]>(
  ...args: Args
): Expression<Call<"timestamp", Args>> {
  return scalar("timestamp", args);
}

/**
 * The timestamp `microseconds` after the start of 1970.
 *
 * In SQL, `timestamp_micros(-1)` gives 1969-12-31 23:59:59.999999.
 */
export function timestamp_micros<const Args extends readonly [microseconds: Argument]>(
  ...args: Args
): Expression<Call<"timestamp_micros", Args>> {
  return scalar("timestamp_micros", args);
}

/**
 * The timestamp `milliseconds` after the start of 1970.
 *
 * In SQL, `timestamp_millis(1500)` gives 1970-01-01 00:00:01.5.
 */
export function timestamp_millis<const Args extends readonly [milliseconds: Argument]>(
  ...args: Args
): Expression<Call<"timestamp_millis", Args>> {
  return scalar("timestamp_millis", args);
}

/**
 * The timestamp `seconds` after the start of 1970. They may have a fraction.
 *
 * In SQL, `timestamp_seconds(90.5)` gives 1970-01-01 00:01:30.5.
 */
export function timestamp_seconds<const Args extends readonly [seconds: Argument]>(
  ...args: Args
): Expression<Call<"timestamp_seconds", Args>> {
  return scalar("timestamp_seconds", args);
}

/**
 * The timestamp `count` of a `unit` after `start`. The unit is a bare word, from YEAR to MICROSECOND.
 *
 * In SQL, `timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 12:00:00')` gives 2024-02-29 12:00:00.
 */
export function timestampadd<const Args extends readonly [unit: Argument, count: Argument, start: Argument]>(
  ...args: Args
): Expression<Call<"timestampadd", Args, 0>> {
  return scalar("timestampadd", args, [0]);
}

/**
 * How many of a `unit` have fully passed from `start` to `end`. The unit is as for `timestampadd`.
 *
 * In SQL, `timestampdiff(MONTH, DATE '2024-01-31', DATE '2024-03-30')` gives 1.
 */
export function timestampdiff<const Args extends readonly [unit: Argument, start: Argument, end: Argument]>(
  ...args: Args
): Expression<Call<"timestampdiff", Args, 0>> {
  return scalar("timestampdiff", args, [0]);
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
 * `text` as a date, read by `pattern` or else as CAST reads it.
 *
 * In SQL, `to_date('2024-2-9')` gives 2024-02-09.
 */
export function to_date<const Args extends readonly [text: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"to_date", Args>> {
  return scalar("to_date", args);
}

/**
 * `text` as a timestamp, read by `pattern` or else as CAST reads it.
 *
 * In SQL, `to_timestamp('9 Feb 2024 1:30 PM', 'd MMM yyyy h:mm a')` gives 2024-02-09 13:30:00.
 */
export function to_timestamp<const Args extends readonly [text: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"to_timestamp", Args>> {
  return scalar("to_timestamp", args);
}

/**
 * The whole seconds from 1970 to `moment`. Text is read by `pattern`, which is yyyy-MM-dd HH:mm:ss if left out.
 *
 * In SQL, `unix_timestamp('1970-01-02', 'yyyy-MM-dd')` gives 86400.
 */
export function to_unix_timestamp<const Args extends readonly [moment: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"unix_timestamp", Args>> {
  return scalar("to_unix_timestamp", args);
}

/**
 * `text` with each character of `from` changed to the one at its place in `to`, or dropped if there is none.
 *
 * In SQL, `translate('cabbage', 'abc', 'xy')` gives xyyxge.
 */
export function translate<const Args extends readonly [text: Argument, from: Argument, to: Argument]>(
  ...args: Args
): Expression<Call<"translate", Args>> {
  return scalar("translate", args);
}

/**
 * `text` without any of `characters` at either end. Given only `text`, it drops spaces.
 *
 * In SQL, `trim('xy', 'xyaxy')` gives a.
 */
export function trim<const Args extends readonly [characters: Argument, text?: Argument]>(
  ...args: Args
): Expression<Call<"trim", Args>> {
  return scalar("trim", args);
}

/**
 * The first day of the YEAR, QUARTER, MONTH or WEEK that `date` is in, or null for another `unit`.
 *
 * In SQL, `trunc(DATE '2024-05-19', 'quarter')` gives 2024-04-01.
 */
export function trunc<const Args extends readonly [date: Argument, unit: Argument]>(
  ...args: Args
): Expression<Call<"trunc", Args>> {
  return scalar("trunc", args);
}

/**
 * `a + b`, or null if that overflows.
 *
 * In SQL, `try_add(1, 2)` gives 3.
 */
export function try_add<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"try_add", Args>> {
  return scalar("try_add", args);
}

/**
 * `avg(x)`, but null on overflow in either mode.
 *
 * In SQL, `try_avg(x) FROM VALUES (1.0), (2.5) AS t(x)` gives 1.75000.
 */
export function try_avg<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"try_avg", Args>> {
  return aggregate("try_avg", args);
}

/**
 * `a / b`, or null if `b` is zero or the quotient overflows.
 *
 * In SQL, `try_divide(3, 2)` gives 1.5.
 */
export function try_divide<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"try_divide", Args>> {
  return scalar("try_divide", args);
}

/**
 * `a % b`, or null if `b` is zero.
 *
 * In SQL, `try_mod(3, 0)` gives NULL.
 */
export function try_mod<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"try_mod", Args>> {
  return scalar("try_mod", args);
}

/**
 * `a * b`, or null if that overflows.
 *
 * In SQL, `try_multiply(65536, 65536)` gives NULL.
 */
export function try_multiply<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"try_multiply", Args>> {
  return scalar("try_multiply", args);
}

/**
 * `a - b`, or null if that overflows.
 *
 * In SQL, `try_subtract(-2147483648, 1)` gives NULL.
 */
export function try_subtract<const Args extends readonly [a: Argument, b: Argument]>(
  ...args: Args
): Expression<Call<"try_subtract", Args>> {
  return scalar("try_subtract", args);
}

/**
 * `sum(x)`, but null on overflow in either mode.
 *
 * In SQL, `try_sum(x) FROM VALUES (9223372036854775807), (1) AS t(x)` gives NULL.
 */
export function try_sum<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"try_sum", Args>> {
  return aggregate("try_sum", args);
}

/**
 * `to_date`, but null for `text` that does not fit `pattern`, even under ANSI.
 *
 * In SQL, `try_to_date('2023-02-29', 'yyyy-MM-dd')` gives NULL.
 */
export function try_to_date<const Args extends readonly [text: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"try_to_date", Args>> {
  return scalar("try_to_date", args);
}

/**
 * `to_timestamp`, but null for `text` that does not fit `pattern`, even under ANSI.
 *
 * In SQL, `try_to_timestamp('2024-2-9', 'yyyy-MM-dd')` gives NULL.
 */
export function try_to_timestamp<const Args extends readonly [text: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"try_to_timestamp", Args>> {
  return scalar("try_to_timestamp", args);
}

/**
 * The name of the type of `x`, which is not evaluated.
 *
 * In SQL, `typeof(1.50)` gives decimal(3,2).
 */
export function typeof_<const Args extends readonly [x: Argument]>(...args: Args): Expression<Call<"typeof", Args>> {
  return scalar("typeof", args);
}

/**
 * `text` in upper case.
 *
 * In SQL, `upper('Straße')` gives STRASSE.
 */
export function ucase<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"upper", Args>> {
  return scalar("ucase", args);
}

/**
 * The days from 1970-01-01 to `date`.
 *
 * In SQL, `unix_date(DATE '1970-02-01')` gives 31.
 */
export function unix_date<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"unix_date", Args>> {
  return scalar("unix_date", args);
}

/**
 * The whole microseconds from 1970 to `timestamp`, rounded down.
 *
 * In SQL, `unix_micros(TIMESTAMP '1970-01-01 00:00:01.5')` gives 1500000.
 */
export function unix_micros<const Args extends readonly [timestamp: Argument]>(
  ...args: Args
): Expression<Call<"unix_micros", Args>> {
  return scalar("unix_micros", args);
}

/**
 * The whole milliseconds from 1970 to `timestamp`, rounded down.
 *
 * In SQL, `unix_millis(TIMESTAMP '1970-01-01 00:00:01.5')` gives 1500.
 */
export function unix_millis<const Args extends readonly [timestamp: Argument]>(
  ...args: Args
): Expression<Call<"unix_millis", Args>> {
  return scalar("unix_millis", args);
}

/**
 * The whole seconds from 1970 to `timestamp`, rounded down.
 *
 * In SQL, `unix_seconds(TIMESTAMP '1970-01-01 00:00:01.5')` gives 1.
 */
export function unix_seconds<const Args extends readonly [timestamp: Argument]>(
  ...args: Args
): Expression<Call<"unix_seconds", Args>> {
  return scalar("unix_seconds", args);
}

/**
 * The whole seconds from 1970 to `moment`. Text is read by `pattern`, which is yyyy-MM-dd HH:mm:ss if left out.
 *
 * In SQL, `unix_timestamp('1970-01-02', 'yyyy-MM-dd')` gives 86400.
 */
export function unix_timestamp<const Args extends readonly [moment: Argument, pattern?: Argument]>(
  ...args: Args
): Expression<Call<"unix_timestamp", Args>> {
  return scalar("unix_timestamp", args);
}

/**
 * `text` in upper case.
 *
 * In SQL, `upper('Straße')` gives STRASSE.
 */
export function upper<const Args extends readonly [text: Argument]>(...args: Args): Expression<Call<"upper", Args>> {
  return scalar("upper", args);
}

/**
 * The variance of the population `x`.
 *
 * In SQL, `var_pop(x) FROM VALUES (1), (5) AS t(x)` gives 4.0.
 */
export function var_pop<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_pop", Args>> {
  return aggregate("var_pop", args);
}

/**
 * The variance of the sample `x`, or null for one value.
 *
 * In SQL, `var_samp(x) FROM VALUES (1), (5) AS t(x)` gives 8.0.
 */
export function var_samp<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_samp", Args>> {
  return aggregate("var_samp", args);
}

/**
 * The variance of the sample `x`, or null for one value.
 *
 * In SQL, `var_samp(x) FROM VALUES (1), (5) AS t(x)` gives 8.0.
 */
export function variance<const Args extends readonly [x: Argument]>(...args: Args): Aggregate<Call<"var_samp", Args>> {
  return aggregate("variance", args);
}

/**
 * The day of the week of `date`, from 0 for Monday to 6.
 *
 * In SQL, `weekday(DATE '2024-02-29')` gives 3.
 */
export function weekday<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"weekday", Args>> {
  return scalar("weekday", args);
}

/**
 * The ISO week of `date`, from 1 to 53.
 *
 * In SQL, `weekofyear(DATE '2024-02-29')` gives 9.
 */
export function weekofyear<const Args extends readonly [date: Argument]>(
  ...args: Args
): Expression<Call<"weekofyear", Args>> {
  return scalar("weekofyear", args);
}

/**
 * Which of `count` equal buckets from `start` to `end` holds `x`: 0 before the first, `count + 1` after the last.
 *
 * In SQL, `width_bucket(35, 0, 100, 10)` gives 4.
 */
export function width_bucket<
  const Args extends readonly [x: Argument, start: Argument, end: Argument, count: Argument],
>(...args: Args): Expression<Call<"width_bucket", Args>> {
  return scalar("width_bucket", args);
}

/**
 * The year of `date`.
 *
 * In SQL, `year(DATE '2024-02-29')` gives 2024.
 */
export function year<const Args extends readonly [date: Argument]>(...args: Args): Expression<Call<"year", Args>> {
  return scalar("year", args);
}

/**
 * `x`, or zero if it is null.
 *
 * In SQL, `zeroifnull(NULL)` gives 0.
 */
export function zeroifnull<const Args extends readonly [x: Argument]>(
  ...args: Args
): Expression<Call<"zeroifnull", Args>> {
  return scalar("zeroifnull", args);
}

export {
  add_months as addMonths,
  any_value as anyValue,
  approx_percentile as approxPercentile,
  array_agg as arrayAgg,
  array_contains as arrayContains,
  array_size as arraySize,
  bit_and as bitAnd,
  bit_count as bitCount,
  bit_get as bitGet,
  bit_length as bitLength,
  bit_or as bitOr,
  bit_xor as bitXor,
  bool_and as boolAnd,
  bool_or as boolOr,
  char_length as charLength,
  character_length as characterLength,
  collect_list as collectList,
  collect_set as collectSet,
  concat_ws as concatWs,
  count_if as countIf,
  covar_pop as covarPop,
  covar_samp as covarSamp,
  date_add as dateAdd,
  date_diff as dateDiff,
  date_format as dateFormat,
  date_from_unix_date as dateFromUnixDate,
  date_part as datePart,
  date_sub as dateSub,
  date_trunc as dateTrunc,
  equal_null as equalNull,
  first_value as firstValue,
  from_unixtime as fromUnixtime,
  if_ as if,
  in_ as in,
  last_day as lastDay,
  last_value as lastValue,
  make_date as makeDate,
  max_by as maxBy,
  min_by as minBy,
  months_between as monthsBetween,
  next_day as nextDay,
  octet_length as octetLength,
  pandas_product as pandasProduct,
  percentile_approx as percentileApprox,
  percentile_cont as percentileCont,
  percentile_disc as percentileDisc,
  regexp_extract as regexpExtract,
  regexp_like as regexpLike,
  regexp_replace as regexpReplace,
  regr_avgx as regrAvgx,
  regr_avgy as regrAvgy,
  regr_count as regrCount,
  regr_intercept as regrIntercept,
  regr_r2 as regrR2,
  regr_slope as regrSlope,
  regr_sxx as regrSxx,
  regr_sxy as regrSxy,
  regr_syy as regrSyy,
  sort_array as sortArray,
  split_part as splitPart,
  stddev_pop as stddevPop,
  stddev_samp as stddevSamp,
  string_agg as stringAgg,
  substring_index as substringIndex,
  timestamp_micros as timestampMicros,
  timestamp_millis as timestampMillis,
  timestamp_seconds as timestampSeconds,
  to_date as toDate,
  to_timestamp as toTimestamp,
  to_unix_timestamp as toUnixTimestamp,
  try_add as tryAdd,
  try_avg as tryAvg,
  try_divide as tryDivide,
  try_mod as tryMod,
  try_multiply as tryMultiply,
  try_subtract as trySubtract,
  try_sum as trySum,
  try_to_date as tryToDate,
  try_to_timestamp as tryToTimestamp,
  typeof_ as typeof,
  unix_date as unixDate,
  unix_micros as unixMicros,
  unix_millis as unixMillis,
  unix_seconds as unixSeconds,
  unix_timestamp as unixTimestamp,
  var_pop as varPop,
  var_samp as varSamp,
  width_bucket as widthBucket,
};
