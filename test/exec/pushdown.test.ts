import { expect, test } from "vitest";
import { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { compile } from "../../src/api/sinter.ts";
import { predicatesOf } from "../../src/exec/pushdown.ts";

function pushed(condition, params) {
  const kernel = compile(`SELECT count(*) FROM t WHERE ${condition}`, {
    schema: "a int, b bigint, s string",
    ansi: true,
  });
  const { prepared, context } = QueryKernel.bind(kernel, { params });
  return predicatesOf(prepared.planned[0], context.parameters).map(({ column, operator, value }) => [
    column,
    operator,
    value,
  ]);
}

test.each([
  [
    "a > 1 AND s = 'x'",
    [
      [0, ">", 1],
      [2, "=", "x"],
    ],
  ],
  ["5 >= b", [[1, "<=", 5n]]],
  [
    "a BETWEEN 1 AND 1 + 2",
    [
      [0, ">=", 1],
      [0, "<=", 3],
    ],
  ],
  ["a > 1 OR b > 1", []],
  ["a <> 1", []],
  ["a < b", []],
  ["a <=> NULL", []],
  ["a > 1 AND CAST(s AS int) > 0 AND b = 2", [[0, ">", 1]]],
])("a scan is told the predicates of %s", (condition, expected) => {
  expect(pushed(condition)).toEqual(expected);
});

test("a parameter is pushed down with its value, unless that is null", () => {
  expect([pushed("a < :n", { n: 7 }), pushed("a < :n", { n: null })]).toEqual([[[0, "<", 7]], []]);
});
