import { describe, expect, test } from "vitest";
import { DOUBLE } from "../../src/core/types/types.ts";
import { Choices } from "./choices.ts";
import { drawColumn } from "./data.ts";
import { assertOtherParts, assertSameParts } from "./outcomes.ts";

/** Whether the comparison accepts two results of one floating-point aggregate. */
function accepts(compare, aggregate, [expected, actual], { length = 10, wellConditionedArguments = true } = {}) {
  const run = { query: { columns: [{ rounds: true, aggregate, wellConditionedArguments }] }, length };
  try {
    compare({ rows: [[expected]] }, { rows: [[actual]] }, run);
    return true;
  } catch (error) {
    if (error.code !== "ERR_ASSERTION") throw error;
    return false;
  }
}

describe.each([
  ["the same parts", assertSameParts],
  ["other parts", assertOtherParts],
])("results over %s", (_, compare) => {
  test.each([
    ["sum", 0.1 + 0.2, 0.3, true],
    ["sum", 1e-12, 0, false],
    ["product", 1e-200, 1e-200 * (1 + 1e-12), true],
    ["product", 1e-200, 2e-200, false],
    ["product", 1e-12, -1e-12, false],
    ["product", Number.MIN_VALUE, 0, true],
    ["var_pop", 1e-3, 1e-3 + 1e-10, false],
    ["corr", 1e-16, -1e-16, true],
    ["corr", 1e-11, 0, false],
    ["covar_pop", 1e-15, 0, true],
    ["covar_pop", 1e-11, 0, false],
    ["max", 1e-300, 0, false],
    ["collect_list", [1, 1e-12], [1, 0], false],
    ["avg", Number.NaN, Number.NaN, true],
    ["avg", Number.NaN, null, false],
    ["avg", 0, null, false],
    ["avg", Number.POSITIVE_INFINITY, Number.MAX_VALUE, false],
  ])("of %s, %o and %o agree: %s", (aggregate, expected, actual, agree) => {
    expect(accepts(compare, aggregate, [expected, actual])).toBe(agree);
  });

  test.each([201, 3000, 2 ** 22])("are compared on %i rows", (length) => {
    for (const aggregate of ["sum", "product", "var_pop", "corr", "skewness"])
      expect(accepts(compare, aggregate, [0.5, 0.5001], { length }), aggregate).toBe(false);
  });
});

test("arguments that are not well-conditioned get no absolute allowance, and are exempt only if their order matters", () => {
  const wild = { wellConditionedArguments: false };
  expect(accepts(assertSameParts, "covar_pop", [1e-200, 0], wild)).toBe(false);
  expect(accepts(assertOtherParts, "max", [1e-200, 0], wild)).toBe(false);
  expect(accepts(assertOtherParts, "sum", [1e200, 0], wild)).toBe(true);
});

test.each([101, 3000, 100_000])("the product of %i well-conditioned doubles stays in range in any order", (length) => {
  const values = drawColumn(
    Choices.fromSeed(1),
    { type: DOUBLE },
    { spread: "wellConditioned", nullPercent: 0 },
    length,
  );
  const bits = values.reduce((sum, value) => sum + Math.abs(Math.log2(Math.abs(value))), 0);
  expect(bits).toBeGreaterThan(0);
  expect(bits).toBeLessThanOrEqual(200);
});
