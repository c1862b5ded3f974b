/** XFrames' own aggregators, each as an aggregate expression of a query. */

import { invalidArgument, SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";
import {
  arrayOf,
  BOOLEAN,
  DOUBLE,
  type Field,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  isOrdered,
  typeName,
} from "../../core/types/types.ts";
import { type CallSyntax, callSyntax, literalSyntax, type Syntax } from "../../frontend/syntax/expression.ts";

/** The built-in counterpart of an `AggregatorPropertySet`. All of its arguments are column names. */
export class BuiltIn {
  readonly defaultColumnName: string;
  readonly numArgs: number;
  readonly expression: (...columns: Field[]) => Syntax;

  constructor(defaultColumnName: string, numArgs: number, expression: BuiltIn["expression"]) {
    this.defaultColumnName = defaultColumnName;
    this.numArgs = numArgs;
    this.expression = expression;
  }
}

type Applied = readonly [BuiltIn, readonly string[]];

export const reference = ({ name }: Field): Syntax => ({ kind: "name", name });

function checkedReference(field: Field, fits: boolean, expected: string): Syntax {
  if (fits) return reference(field);
  const reason = `Column ${quoteName(field.name)} is ${typeName(field.type)}, but ${expected}.`;
  throw new SinterError("DATATYPE_MISMATCH", reason, {
    hint: "Choose another column, or convert it in a query first.",
  });
}

export const comparable = (field: Field): Syntax =>
  checkedReference(field, isOrdered(field.type), "its values would have to be compared");

function asDouble(field: Field): Syntax {
  const isNumber = isNumeric(field.type) || field.type.kind === "void";
  return { kind: "cast", operand: checkedReference(field, isNumber, "the aggregator takes numbers"), type: DOUBLE };
}

/** Skips the rows in which the column is NaN. The aggregate already skips nulls. */
const withoutNaN = (field: Field, aggregate: CallSyntax): Syntax =>
  isFloating(field.type)
    ? { ...aggregate, filter: callSyntax("not", callSyntax("isnan", reference(field))) }
    : aggregate;

const unary =
  (name: string, aggregate: string, argument: (field: Field) => Syntax, ...settings: Syntax[]) =>
  (column: string): Applied => [
    new BuiltIn(name, 1, (x) => withoutNaN(x, callSyntax(aggregate, argument(x), ...settings))),
    [column],
  ];

const binary =
  (name: string, aggregate: string) =>
  (first: string, second: string): Applied => [
    new BuiltIn(name, 2, (x, y) => withoutNaN(x, callSyntax(aggregate, comparable(x), reference(y)))),
    [first, second],
  ];

/** The number of rows. Both `COUNT` and `COUNT()` are accepted. */
export const COUNT = (): Applied => [new BuiltIn("count", 0, () => callSyntax("count", literalSyntax(INT, 1))), []];

/** A bigint for integers and otherwise a double. It is 0 when no value is present. */
export function SUM(column: string): Applied {
  const total = (x: Field): Syntax => withoutNaN(x, callSyntax("sum", isIntegral(x.type) ? reference(x) : asDouble(x)));
  return [new BuiltIn("sum", 1, (x) => callSyntax("coalesce", total(x), literalSyntax(INT, 0))), [column]];
}

/** The least value. */
export const MIN = unary("min", "min", comparable);
/** The greatest value. */
export const MAX = unary("max", "max", comparable);
/** The arithmetic mean. */
export const MEAN = unary("mean", "avg", asDouble);
/** The population variance. */
export const VARIANCE = unary("variance", "var_pop", asDouble);
/** The population standard deviation. */
export const STDV = unary("stdv", "stddev_pop", asDouble);
/** The second column in the first row where the first column is least. */
export const ARGMIN = binary("argmin", "argmin");
/** The second column in the first row where the first column is greatest. */
export const ARGMAX = binary("argmax", "argmax");
/** The first value present. */
export const SELECT_ONE = unary("select-one", "first", reference, literalSyntax(BOOLEAN, true));
/** A list of the distinct values. */
export const VALUES = unary("values", "collect_set", comparable);
/** A map from each value to its number of rows. */
export const VALUES_COUNT = unary("values-count", "values_count", comparable);

/** A list of one column's values in input order, or a map from each to the last value beside it in `valueColumn`. */
export const CONCAT = (column: string, valueColumn?: string): Applied =>
  valueColumn === undefined
    ? unary("concat", "collect_list", reference)(column)
    : binary("concat", "concat_entries")(column, valueColumn);

/** Exact, interpolated quantiles: a double for one number, and a list for several numbers or a list of them. */
export function QUANTILE(column: string, ...quantiles: readonly (number | readonly number[])[]): Applied {
  const all = quantiles.flat();
  if (all.length === 0 || !all.every((q) => typeof q === "number" && q >= 0 && q <= 1)) {
    const hint = 'Write QUANTILE("price", 0.5) or QUANTILE("price", 0.25, 0.75).';
    throw invalidArgument("QUANTILE takes a column, and one or more numbers from 0 to 1.", hint);
  }
  const single = quantiles.length === 1 && typeof quantiles[0] === "number";
  const wanted = single ? literalSyntax(DOUBLE, all[0]) : literalSyntax(arrayOf(DOUBLE), all);
  return unary("quantile", "percentile", asDouble, wanted)(column);
}
