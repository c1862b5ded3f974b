import { expect, test } from "vitest";
import { differenceBetween } from "../../src/cli/compare.ts";
import { FORMATS } from "../../src/cli/formats.ts";
import { Table } from "../../src/data/table.ts";

const awkward = Table.from(
  {
    n: [9007199254740993n, 1n, null],
    x: [Number.NaN, -0, 0.1],
    s: ['a,"\x1b\x9b', "", null],
    t: ["1969-12-31T23:59:59.000001Z", null, null],
  },
  "n bigint, x double, s string, t timestamp",
);

test("CSV loses nothing", () => {
  expect([...FORMATS.csv(awkward)]).toEqual([
    "n,x,s,t",
    '9007199254740993,NaN,"a,""\x1b\x9b",1969-12-31T23:59:59.000001Z',
    '1,-0,"",',
    ",0.1,,",
  ]);
});

test("JSON loses nothing", () => {
  expect(JSON.parse([...FORMATS.json(awkward)].join("\n"))).toEqual([
    { n: "9007199254740993", x: "NaN", s: 'a,"\x1b\x9b', t: "1969-12-31T23:59:59.000001Z" },
    { n: 1, x: -0, s: "", t: null },
    { n: null, x: 0.1, s: null, t: null },
  ]);
});

test.each(["table", "json", "jsonl"] as const)("%s has no raw control characters", (format) => {
  expect([...FORMATS[format](awkward)].join("")).not.toMatch(/\p{Cc}/u);
});

test("the table tells null from text", () => {
  expect([...FORMATS.table(Table.from({ s: [null, "NULL", ""] }))]).toEqual(["s", "------", "NULL", '"NULL"', '""']);
});

test("answers may differ in order and rounding, and in nothing else", () => {
  const answer = (k: string[], x: (number | null)[]) => Table.from({ k, x }, "k string, x double");
  const expected = answer(["a", "b"], [0.3, 2]);
  expect(differenceBetween(expected, answer(["b", "a"], [2, 0.1 + 0.2]))).toBeUndefined();
  expect(differenceBetween(expected, answer(["b", "a"], [0.3, 2]))).toContain("against");
  expect(differenceBetween(expected, answer(["a", "b"], [0.3, null]))).toContain("against");
  expect(differenceBetween(expected, answer(["a"], [0.3]))).toBe("2 rows against 1");
});
