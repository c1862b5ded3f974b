/** Three-valued logic, tests for null, and conditionals. */

import { code } from "../code/code.ts";
import { and, caseOf, coalesce, isNull, or } from "../expr/nodes.ts";
import { minus, range } from "../types/range.ts";
import { BOOLEAN } from "../types/types.ts";
import type { ScalarFunction } from "./record.ts";
import { infix, postfix, prefix } from "./shapes/names.ts";
import { widest } from "./shapes/operands.ts";
import type { Emit } from "./shapes/partial.ts";

const emitNot: Emit = (x) => code`!${x}`;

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
    overloads: [{ args: ["boolean", "boolean"], rest: "boolean", expand: ({ args }) => and(args) }],
  },
  {
    name: "or",
    summary: "True if `a` or `b` is true, and otherwise null if either is null.",
    params: ["a", "b"],
    examples: [["NULL OR true", "true"]],
    columnName: infix("OR"),
    overloads: [{ args: ["boolean", "boolean"], rest: "boolean", expand: ({ args }) => or(args) }],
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
    name: "if",
    summary: "`value` if `condition` is true, and `otherwise` if it is false or null.",
    params: ["condition", "value", "otherwise"],
    examples: [["if(1 < 2, 1, 2.5)", "1.0"]],
    columnName: (args) => `(IF(${args.join(", ")}))`,
    overloads: [
      {
        args: ["boolean", "any", "any"],
        coerce([{ type }, ...values], ansi) {
          const types = widest(values, ansi);
          return types && (type.kind === "boolean" || type.kind === "void") ? [BOOLEAN, ...types] : undefined;
        },
        expand: ({ args: [condition, value, otherwise] }) => caseOf([[condition, value]], otherwise),
      },
    ],
  },
  {
    name: "coalesce",
    summary: "The first of `values` that is not null. Those after it are not evaluated.",
    params: ["values"],
    examples: [["coalesce(NULL, 2, 3)", "2"]],
    overloads: [{ args: ["any"], rest: "any", coerce: widest, expand: ({ args }) => coalesce(args) }],
  },
];
