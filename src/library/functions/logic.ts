/** Three-valued logic, and tests for null and NaN. */

import { code } from "../../core/code/code.ts";
import { minus, range } from "../../core/types/range.ts";
import { BOOLEAN, type DataType } from "../../core/types/types.ts";
import { and, coalesce, type Expr, FALSE, isNull, or } from "../expr/nodes.ts";
import type { Emit, Operation } from "../expr/operation.ts";
import { infix, postfix, prefix, type ScalarFunction } from "./record.ts";

const emitNot: Emit = (x) => code`!${x}`;

const IS_NAN: Operation = {
  returns: BOOLEAN,
  evaluate: (x) => Number.isNaN(x),
  emit: (x) => code`${x} !== ${x}`,
  bounded: (x) => x && { emit: () => code`false`, range: range(0, 0) },
};

/** Under ANSI a string is read as a boolean only beside one. A chain pairs up from the left. */
function truthValues(args: readonly Expr[]): DataType[] | undefined {
  const types = args.map(({ type }) => type);
  const first = types.slice(0, 2).map(({ kind }) => kind);
  return first.includes("string") && !first.includes("boolean") ? undefined : types;
}

export const LOGIC: readonly ScalarFunction[] = [
  {
    name: "and",
    summary: "False if `a` or `b` is false, and otherwise null if either is null.",
    params: ["a", "b"],
    examples: [
      ["NULL AND false", "false"],
      ["NULL AND true", "NULL"],
    ],
    columnName: infix("AND"),
    overloads: [
      { args: ["boolean", "boolean"], rest: "boolean", coerce: truthValues, expand: ({ args }) => and(args) },
    ],
  },
  {
    name: "or",
    summary: "True if `a` or `b` is true, and otherwise null if either is null.",
    params: ["a", "b"],
    examples: [["NULL OR true", "true"]],
    columnName: infix("OR"),
    overloads: [{ args: ["boolean", "boolean"], rest: "boolean", coerce: truthValues, expand: ({ args }) => or(args) }],
  },
  {
    name: "not",
    summary: "The opposite of `x`.",
    params: ["x"],
    examples: [["NOT true", "false"]],
    columnName: prefix("NOT"),
    overloads: [
      {
        args: ["boolean"],
        returns: BOOLEAN,
        evaluate: (x) => !x,
        emit: emitNot,
        bounded: (x) => x && { emit: emitNot, range: minus(range(1, 1), x) },
      },
    ],
  },
  {
    name: "isnull",
    summary: "Whether `x` is null.",
    params: ["x"],
    examples: [["isnull(NULL)", "true"]],
    columnName: postfix("IS NULL"),
    overloads: [{ args: ["any"], expand: ({ args }) => isNull(args[0]) }],
  },
  {
    name: "isnotnull",
    summary: "Whether `x` is not null.",
    params: ["x"],
    examples: [["isnotnull('')", "true"]],
    columnName: postfix("IS NOT NULL"),
    overloads: [{ args: ["any"], expand: (site) => site.call("not", isNull(site.args[0])) }],
  },
  {
    name: "isnan",
    summary: "Whether `x` is NaN; false if it is null.",
    params: ["x"],
    examples: [
      ["isnan(sqrt(-1))", "true"],
      ["isnan(NULL)", "false"],
    ],
    overloads: [{ args: ["floating"], expand: (site) => coalesce([site.apply("isnan", IS_NAN, ...site.args), FALSE]) }],
  },
];
