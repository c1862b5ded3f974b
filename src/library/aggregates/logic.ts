/** Aggregates of booleans and of bits. */

import { BIGINT, BOOLEAN, type DataType, type Value } from "../../core/types/types.ts";
import { literalSyntax } from "../../frontend/syntax/expression.ts";
import type { AggregateFunction, Formula } from "./record.ts";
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

const logical = (
  [name, ...aliases]: string[],
  operator: string,
  identity: boolean,
  word: string,
): AggregateFunction => ({
  name,
  aliases,
  aggregate: true,
  params: ["x"],
  summary: `Whether ${word} value of \`x\` is true.`,
  examples: [[`${name}(x) FROM VALUES (true), (NULL), (false) AS t(x)`, String(!identity)]],
  overloads: [{ args: ["boolean"], define: () => folding(BOOLEAN, operator, identity) }],
});

const bitwise = (
  name: string,
  operator: string,
  identity: number,
  word: string,
  answer: string,
): AggregateFunction => ({
  name,
  aggregate: true,
  params: ["x"],
  summary: `The bits that are set in ${word} of the values of \`x\`.`,
  examples: [[`${name}(x) FROM VALUES (3), (5) AS t(x)`, answer]],
  overloads: [
    {
      args: ["integral"],
      define: ({ types: [type] }) => folding(type, operator, type.kind === "bigint" ? BigInt(identity) : identity),
    },
  ],
});

export const LOGIC: readonly AggregateFunction[] = [
  logical(["bool_and", "every"], "AND", true, "every"),
  logical(["bool_or", "any", "some"], "OR", false, "any"),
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
  bitwise("bit_and", "&", -1, "all", "1"),
  bitwise("bit_or", "|", 0, "any", "7"),
  bitwise("bit_xor", "^", 0, "an odd number", "6"),
];
