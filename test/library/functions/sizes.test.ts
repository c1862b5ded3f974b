/** No small argument may cost a function unbounded time or memory. */

import { expect, it } from "vitest";
import { from, js } from "../../../src/api/sinter.ts";
import { MAX_ARRAY_ITEMS } from "../../../src/core/collections/arrays.ts";
import { putEntry } from "../../../src/core/collections/maps.ts";
import { MAX_PATTERN_LENGTH, MAX_STRING_LENGTH } from "../../../src/core/values/string-limit.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

it("a full map takes a known key, and refuses a new one by naming its limit", () => {
  const full = Object.defineProperty(new Map([["a", 1]]), "size", { value: 2 ** 24 });
  expect(putEntry(full, "a", 2).get("a")).toBe(2);
  expect(failureOf(() => putEntry(full, "b", 1)).reason).toContain("16777216");
});

onBothEngines("sizes", ({ value }) => {
  const input = { s: ["aaa", "aaa", "aaa"] };
  const answer = (expression) => value(`SELECT ${expression} FROM t`, input);

  function expectLimit(limit, action) {
    const { code, reason } = failureOf(action);
    expect([code, reason]).toEqual(["LIMIT_EXCEEDED", expect.stringContaining(String(limit))]);
  }

  /** `steps` nested queries, each of which makes `x` from the one before. */
  const chain = (first, next, steps) =>
    steps === 0 ? `SELECT ${first} AS x FROM t` : `SELECT ${next} AS x FROM (${chain(first, next, steps - 1)})`;

  it.each([
    "repeat(s, 2000000000)",
    "lpad(s, 2000000000)",
    "rpad(s, 2000000000, s)",
    "concat(repeat(s, 50000000), repeat(s, 50000000))",
    "concat_ws(repeat(s, 50000000), s, s, s)",
    "replace(s, 'a', repeat(s, 50000000))",
    "string(array(repeat(s, 50000000), repeat(s, 50000000)))",
  ])("%s names the limit for a string", (expression) => expectLimit(MAX_STRING_LENGTH, () => answer(expression)));

  it("a list that is joined names it too", () => {
    const long = { s: Array(300).fill("a".repeat(1_000_000)) };
    for (const call of ["listagg(s)", "listagg(s) WITHIN GROUP (ORDER BY 1)"]) {
      expectLimit(MAX_STRING_LENGTH, () => value(`SELECT ${call} FROM t`, long));
    }
  });

  it("so does a replacement in JavaScript", () => {
    const plan = from({ s: "string" }).select(js("s.replaceAll('a', s.repeat(10000)).replaceAll('a', '$`')"));
    expectLimit(MAX_STRING_LENGTH, () => value(plan, input));
  });

  it("a short regular expression that stands for a vast one names its limit", () => {
    expectLimit(50_000, () => answer("s RLIKE repeat(r'\\b', 4000)"));
  });

  it("doubling stops at a limit", () => {
    expectLimit(MAX_STRING_LENGTH, () => value(chain("s", "x || x", 40), input));
    // With 70 copies at each step, the last array that is built has only a fiftieth of the limit's items.
    expectLimit(MAX_ARRAY_ITEMS, () => value(chain("array(s)", `concat(${Array(70).fill("x")})`, 40), input));
    expectLimit(MAX_ARRAY_ITEMS, () => value(chain(`array(${Array(1000).fill("s")})`, "array(x, x)", 40), input));
  });

  it.each([
    "s LIKE repeat('%a', 200000)",
    "s RLIKE repeat(s, 100000)",
    "regexp_replace(s, 'a', repeat('$0', 200000))",
    "date_format(DATE '2024-01-01', repeat(concat(left(s, 1), '-'), 200000))",
    "to_timestamp(s, repeat('d-', 200000))",
  ])("%s names the limit for a pattern", (expression) => expectLimit(MAX_PATTERN_LENGTH, () => answer(expression)));

  it.each([
    ["reverse(repeat('a😀b', 9000)) = repeat('b😀a', 9000)", true],
    ["translate(repeat(s, 9000), 'a', 'b') = repeat('bbb', 9000)", true],
    ["replace(repeat('ab', 9000), 'b', 'cd') = repeat('acd', 9000)", true],
    ["regexp_replace(repeat('ab', 9000), '(b)', '$1$1') = repeat('abb', 9000)", true],
    ["initcap(repeat('ab ', 9000)) = repeat('Ab ', 9000)", true],
    ["round(length(s) / 7, 2147483647) = 3 / 7", true],
    ["round(length(s) / 7, -2147483648)", 0],
    ["bround(length(s), -2147483648)", 0],
    ["bigint(repeat('9', 1000000))", null],
    ["bigint(repeat('0', 1000000) || '7')", 7n],
    ["decimal(repeat('٠', 100000) || '٧')", "7"],
    ["decimal('1e-2000000000')", "0"],
    ["decimal('1e2000000000')", null],
    ["double('1e' || repeat('9', 1000))", Number.POSITIVE_INFINITY],
    ["double('0x1.8' || repeat('0', 1000) || 'p1')", 3],
    ["float('1.000000059604644775390625' || repeat('0', 1000000))", 1],
    ["float('1.000000059604644775390625' || repeat('0', 1000000) || '1')", 1 + 2 ** -23],
    ["timestamp('2024-01-01 00:00:00 AB' || repeat('/A', 5000000))", null],
  ])("%s is answered", (expression, expected) => expect(answer(expression)).toBe(expected));
});
