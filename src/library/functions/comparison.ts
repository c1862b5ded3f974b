/** Comparisons, BETWEEN and IN. */

import { code, constant } from "../../core/code/code.ts";
import { compareValues } from "../../core/collections/order.ts";
import { includes, range } from "../../core/types/range.ts";
import { BOOLEAN, type Value } from "../../core/types/types.ts";
import { and, coalesce, type Expr, isNull, literal, or } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";
import { type CallSite, type Details, infix, type Overload, type ScalarFunction } from "./record.ts";
import { comparisonOperands, equalityOperands, widest } from "./shared/operands.ts";
import { AT_LEAST, AT_MOST, comparison, EQUAL, GREATER, LESS, type Relation, UNEQUAL } from "./shared/order.ts";

const comparing = (relation: Relation, coerce = comparisonOperands): Overload => ({
  args: ["ordered", "ordered"],
  coerce,
  specialise: (site) => comparison(relation, site.types[0], site.constant(1) ?? site.constant(0)),
});

const ordering = (name: string, relation: Relation, details: Details): ScalarFunction => ({
  name,
  params: ["a", "b"],
  ...details,
  columnName: infix(name),
  overloads: [comparing(relation)],
});

/** Up to this many constants, testing each in turn beats a lookup. */
const SHORT_LIST = 8;

function expandIn(site: CallSite): Expr {
  const [operand, ...list] = site.args;
  const values = list.map((_, index) => site.constant(index + 1));
  if (list.length <= SHORT_LIST || values.includes(undefined)) {
    return or(list.map((item) => site.call("=", operand, item)));
  }
  const members = new Set(values as Value[]);
  const hasNull = members.delete(null);
  const name = `in ${JSON.stringify([...members].sort(compareValues).map(String))}`;
  const found = site.apply(name, membership(members), operand);
  return hasNull ? or([found, literal(null, BOOLEAN)]) : found;
}

/** A `Set` agrees with Spark that NaN is NaN, and that -0 is 0. */
function membership(members: ReadonlySet<Value>): Operation {
  return {
    returns: BOOLEAN,
    evaluate: (x) => members.has(x),
    emit: (x) => code`${constant(members)}.has(${x})`,
    bounded(bounds) {
      if (!bounds) return undefined;
      const narrow = [...members].map((member) => (typeof member === "bigint" ? Number(member) : member));
      const possible = new Set(narrow.filter((member) => includes(bounds, Number(member))));
      return { emit: (x) => code`${constant(possible)}.has(${x})`, range: range(0, possible.size > 0 ? 1 : 0) };
    },
  };
}

export const COMPARISON: readonly ScalarFunction[] = [
  {
    name: "=",
    aliases: ["=="],
    summary: "Whether `a` equals `b`. NaN equals NaN.",
    params: ["a", "b"],
    examples: [
      ["1 = 1.0", "true"],
      ["1 = NULL", "NULL"],
    ],
    columnName: infix("="),
    overloads: [comparing(EQUAL, equalityOperands)],
  },
  {
    name: "<>",
    aliases: ["!="],
    summary: "Whether `a` differs from `b`.",
    params: ["a", "b"],
    examples: [["'a' <> 'A'", "true"]],
    columnName: ([a, b]) => `(NOT (${a} = ${b}))`,
    overloads: [comparing(UNEQUAL, equalityOperands)],
  },
  {
    name: "<=>",
    summary: "Whether `a` equals `b`, where null equals null and nothing else.",
    params: ["a", "b"],
    examples: [
      ["NULL <=> NULL", "true"],
      ["1 <=> NULL", "false"],
    ],
    columnName: infix("<=>"),
    overloads: [
      {
        args: ["ordered", "ordered"],
        coerce: equalityOperands,
        expand: (site) => coalesce([site.call("=", ...site.args), and(site.args.map(isNull))]),
      },
    ],
  },
  {
    name: "equal_null",
    summary: "`a <=> b`.",
    params: ["a", "b"],
    examples: [["equal_null(NULL, NULL)", "true"]],
    overloads: [{ args: ["ordered", "ordered"], expand: (site) => site.call("<=>", ...site.args) }],
  },
  ordering("<", LESS, {
    summary: "Whether `a` is less than `b`. NaN is above every other number, and strings go by code point.",
    examples: [["'Z' < 'a'", "true"]],
  }),
  ordering("<=", AT_MOST, { summary: "Whether `a` is at most `b`.", examples: [["2 <= 2", "true"]] }),
  ordering(">", GREATER, {
    summary: "Whether `a` is greater than `b`.",
    examples: [["double('NaN') > double('Infinity')", "true"]],
  }),
  ordering(">=", AT_LEAST, { summary: "Whether `a` is at least `b`.", examples: [["1.5 >= 2", "false"]] }),
  {
    name: "between",
    summary: "Whether `x` is at least `low` and at most `high`.",
    params: ["x", "low", "high"],
    examples: [["3 BETWEEN 1 AND 3", "true"]],
    overloads: [
      {
        args: ["ordered", "ordered", "ordered"],
        expand: ({ call, args: [x, low, high] }) => and([call(">=", x, low), call("<=", x, high)]),
      },
    ],
  },
  {
    name: "in",
    summary: "Whether `x` equals an item of `list`; null if it equals none and `x` or an item is null.",
    params: ["x", "list"],
    examples: [
      ["2 IN (1, 2)", "true"],
      ["3 IN (1, NULL)", "NULL"],
    ],
    columnName: ([x, ...list]) => `(${x} IN (${list.join(", ")}))`,
    overloads: [{ args: ["ordered", "ordered"], rest: "ordered", coerce: widest, expand: expandIn }],
  },
];
