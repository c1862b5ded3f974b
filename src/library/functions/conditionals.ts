/** Functions that choose one of their arguments. */

import { code } from "../../core/code/code.ts";
import { compareValues } from "../../core/collections/order.ts";
import { range } from "../../core/types/range.ts";
import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT } from "../../core/types/types.ts";
import { caseOf, coalesce, type Expr, isNull, literal } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";
import type { CallSite, Details, Overload, ScalarFunction } from "./record.ts";
import { computed, widest } from "./shared/operands.ts";
import { comparison, GREATER, LESS, type Relation } from "./shared/order.ts";

const ZERO = literal(0, INT);

const nullIf = (site: CallSite, a: Expr, b: Expr): Expr => caseOf([[site.call("=", a, b), literal(null, a.type)]], a);

/** Returns the second value if it `beats` the first, and otherwise the first. `end` is the same choice on numbers. */
function better(beats: Relation, end: typeof Math.max, type: DataType): Operation {
  const test = comparison(beats, type);
  return {
    returns: type,
    evaluate: (a, b) => (beats.holds(compareValues(b, a)) ? b : a),
    emit: (a, b) => code`(${test.emit(b, a)}) ? ${b} : ${a}`,
    bounded: (x, y) =>
      x &&
      y && {
        emit: (a, b) => code`(${beats.plain(b, a)}) ? ${b} : ${a}`,
        range: range(end(x.min, y.min), end(x.max, y.max)),
      },
  };
}

function extreme(name: string, beats: Relation, end: typeof Math.max, details: Details): ScalarFunction {
  const overload: Overload = {
    args: ["ordered", "ordered"],
    rest: "ordered",
    coerce(args, ansi) {
      const typed = args.filter(({ type }) => type.kind !== "void");
      const mixesStrings = new Set(typed.map(({ type }) => type.kind === "string")).size > 1;
      return mixesStrings ? undefined : widest(args, ansi);
    },
    expand(site) {
      const operation = better(beats, end, site.types[0]);
      // Each step uses its arguments twice, so the steps form a balanced tree to keep the depth small.
      const best = (args: readonly Expr[]): Expr => {
        if (args.length === 1) return args[0];
        const halves = [args.slice(0, args.length >> 1), args.slice(args.length >> 1)].map(best);
        return coalesce([site.apply(name, operation, ...halves), ...halves]);
      };
      return best(site.args);
    },
  };
  return { name, params: ["a", "b"], ...details, overloads: [overload] };
}

export const CONDITIONALS: readonly ScalarFunction[] = [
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
    overloads: [{ args: ["any"], rest: "any", coerce: widest, expand: ({ args }) => computed(coalesce(args)) }],
  },
  {
    name: "nvl",
    aliases: ["ifnull"],
    summary: "`x`, or `otherwise` if `x` is null.",
    params: ["x", "otherwise"],
    examples: [["nvl(NULL, 2)", "2"]],
    overloads: [{ args: ["any", "any"], coerce: widest, expand: ({ args }) => coalesce(args) }],
  },
  {
    name: "nvl2",
    summary: "`value` if `x` is not null, and `otherwise` if it is.",
    params: ["x", "value", "otherwise"],
    examples: [["nvl2(NULL, 1, 2)", "2"]],
    overloads: [
      {
        args: ["any", "any", "any"],
        expand: ({ call, args: [x, value, otherwise] }) => call("if", isNull(x), otherwise, value),
      },
    ],
  },
  {
    name: "nanvl",
    summary: "`x`, or `otherwise` if `x` is NaN.",
    params: ["x", "otherwise"],
    examples: [["nanvl(sqrt(-1), 0)", "0.0"]],
    overloads: [
      {
        args: ["floating", "floating"],
        coerce(args) {
          const [x, otherwise] = args.map(({ type }) => type.kind);
          if (x === "float" && (otherwise === "float" || otherwise === "void")) return [FLOAT, FLOAT];
          return args.map(({ type }) => (type.kind === "float" ? DOUBLE : type));
        },
        expand: ({ call, args: [x, otherwise] }) => caseOf([[call("isnan", x), otherwise]], x),
      },
    ],
  },
  {
    name: "nullif",
    summary: "`a`, or null if it equals `b`.",
    params: ["a", "b"],
    examples: [
      ["nullif(2, 2)", "NULL"],
      ["nullif(2, 3)", "2"],
    ],
    overloads: [{ args: ["ordered", "ordered"], expand: (site) => nullIf(site, site.args[0], site.args[1]) }],
  },
  {
    name: "nullifzero",
    summary: "`x`, or null if it is zero.",
    params: ["x"],
    examples: [["nullifzero(0)", "NULL"]],
    overloads: [{ args: ["ordered"], expand: (site) => nullIf(site, site.args[0], ZERO) }],
  },
  {
    name: "zeroifnull",
    summary: "`x`, or zero if it is null.",
    params: ["x"],
    examples: [["zeroifnull(NULL)", "0"]],
    overloads: [{ args: ["ordered"], expand: (site) => site.call("coalesce", site.args[0], ZERO) }],
  },
  extreme("greatest", GREATER, Math.max, {
    summary: "The greatest of the arguments that are not null.",
    examples: [["greatest(1, NULL, 2.5)", "2.5"]],
  }),
  extreme("least", LESS, Math.min, {
    summary: "The least of the arguments that are not null.",
    examples: [["least('b', NULL, 'a')", "a"]],
  }),
];
