/** Aggregates of booleans and of bits. */

import { BIGINT, BOOLEAN, type DataType, type Value } from "../../core/types/types.ts";
import { literalSyntax } from "../../frontend/syntax/expression.ts";
import { fromBigint } from "../functions/shared/exact.ts";
import { type AggregateFunction, type AggregateOverload, type Formula, ofColumn } from "./record.ts";
import { seen, total } from "./slots.ts";

/** Folds the values with an associative operator, starting from its identity. */
const folding = (type: DataType, operator: string, identity: Value): Formula => ({
  args: ["x"],
  slots: {
    bits: {
      type,
      initial: literalSyntax(type, identity),
      update: `bits ${operator} x`,
      merge: `left.bits ${operator} right.bits`,
    },
    seen,
  },
  result: "CASE WHEN seen THEN bits END",
});

const logical = (operator: string, identity: boolean): AggregateOverload[] => [
  { args: ["boolean"], define: () => folding(BOOLEAN, operator, identity) },
];

const bitwise = (operator: string, identity: bigint): AggregateOverload[] => [
  { args: ["integral"], define: ({ types: [type] }) => folding(type, operator, fromBigint(identity, type)) },
];

export const LOGIC: readonly AggregateFunction[] = [
  ofColumn("bool_and", logical("AND", true), {
    aliases: ["every"],
    summary: "Whether every value of `x` is true.",
    examples: [["bool_and(x) FROM VALUES (true), (NULL), (false) AS t(x)", "false"]],
  }),
  ofColumn("bool_or", logical("OR", false), {
    aliases: ["any", "some"],
    summary: "Whether any value of `x` is true.",
    examples: [["bool_or(x) FROM VALUES (true), (NULL), (false) AS t(x)", "true"]],
  }),
  {
    name: "count_if",
    aggregate: true,
    params: ["condition"],
    summary: "The number of rows in which `condition` is true.",
    examples: [["count_if(x > 1) FROM VALUES (1), (2), (NULL), (3) AS t(x)", "2"]],
    overloads: [
      {
        args: ["boolean"],
        define: () => ({ args: ["x"], slots: { n: total("n", BIGINT, "CAST(x AS int)") }, result: "n" }),
      },
    ],
  },
  ofColumn("bit_and", bitwise("&", -1n), {
    summary: "The bits that are set in all of the values of `x`.",
    examples: [["bit_and(x) FROM VALUES (3), (5) AS t(x)", "1"]],
  }),
  ofColumn("bit_or", bitwise("|", 0n), {
    summary: "The bits that are set in any of the values of `x`.",
    examples: [["bit_or(x) FROM VALUES (3), (5) AS t(x)", "7"]],
  }),
  ofColumn("bit_xor", bitwise("^", 0n), {
    summary: "The bits that are set in an odd number of the values of `x`.",
    examples: [["bit_xor(x) FROM VALUES (3), (5) AS t(x)", "6"]],
  }),
];
