import { expect, test } from "vitest";
import { query } from "../../../src/api/sinter.ts";
import { Table } from "../../../src/api/table.ts";
import { differenceBetween } from "../../../src/hosts/cli/compare.ts";
import { formatText } from "../../../src/hosts/node/output/text.ts";

async function linesOf(format, tables, options = {}) {
  let text = "";
  for await (const piece of formatText(tables, format, options)) text += piece;
  return text.split("\n").slice(0, -1);
}

const awkward = Table.from(
  {
    n: [9007199254740993n, 1n, null],
    x: [Number.NaN, -0, 0.1],
    s: ['a,"\x1b\x9b', "", null],
    t: ["1969-12-31T23:59:59.000001Z", null, null],
  },
  "n bigint, x double, s string, t timestamp",
);

test("CSV loses nothing", async () => {
  expect(await linesOf("csv", [awkward])).toEqual([
    "n,x,s,t",
    '9007199254740993,NaN,"a,""\x1b\x9b",1969-12-31T23:59:59.000001Z',
    '1,-0.0,"",',
    ",0.1,,",
  ]);
});

test("JSON loses nothing", async () => {
  expect(JSON.parse((await linesOf("json", [awkward])).join("\n"))).toEqual([
    { n: "9007199254740993", x: "NaN", s: 'a,"\x1b\x9b', t: "1969-12-31T23:59:59.000001Z" },
    { n: 1, x: -0, s: "", t: null },
    { n: null, x: 0.1, s: null, t: null },
  ]);
});

test.each(["table", "csv", "json", "jsonl"])("%s sends a terminal no control characters", async (format) => {
  expect((await linesOf(format, [awkward], { terminal: true })).join("")).not.toMatch(/\p{Cc}/u);
});

test("the table tells null from text", async () => {
  expect(await linesOf("table", [Table.from({ s: [null, "NULL", ""] })])).toEqual([
    "s",
    "------",
    "NULL",
    '"NULL"',
    '""',
  ]);
});

test.each(["table", "csv", "json", "jsonl"])("%s escapes headers, and the text in arrays", async (format) => {
  const table = query("SELECT collect_list(s) AS `\u202e\x9b` FROM t", { s: ["\u2066\u200f\x07"] });
  expect((await linesOf(format, [table], { terminal: true })).join("")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});

test.each(["table", "csv", "json", "jsonl"])("%s does not show where one batch ends", async (format) => {
  const tableOf = (...s: string[]) => Table.from({ s, t: s }, "s string, t string");
  const pieces = [tableOf(), tableOf("a"), tableOf(), tableOf("longer", "b")];
  expect(await linesOf(format, pieces)).toEqual(await linesOf(format, [tableOf("a", "longer", "b")]));
});

test("a result with no rows still has its header, or its brackets", async () => {
  const empty = [Table.from({ s: [] }, "s string")];
  const all = await Promise.all(["table", "csv", "json", "jsonl"].map((format) => linesOf(format, empty)));
  expect(all).toEqual([["s", "-"], ["s"], ["[", "]"], []]);
});

test.each(["table", "csv", "json", "jsonl"])("%s starts before its input ends", async (format) => {
  const table = Table.from({ n: new Int32Array(1000) });
  let pulled = 0;
  function* tables() {
    for (; pulled < 100; pulled++) yield table;
  }
  await formatText(tables(), format).next();
  expect(pulled).toBeLessThan(11);
});

test("a double too large to be exact does not look like an integer", async () => {
  expect(await linesOf("csv", [Table.from({ x: [2 ** 60, 1e20] })])).toEqual(["x", "1.152921504606847e+18", "1e+20"]);
});

test.each([
  ["日本語", 6],
  ["ｶﾅ", 2],
  ["e\u0301", 1],
  ["한글".normalize("NFD"), 4],
  ["👩🏽‍🚀", 2],
  ["🇯🇵❤️", 4],
])("the table gives %s %i columns", async (text, width) => {
  expect((await linesOf("table", [Table.from({ s: [text] })]))[1]).toBe("-".repeat(width));
});

test("formulas stay text, in headers too, unless the output is raw", async () => {
  const table = Table.from({ "=h": ["=1", "+a", "-1+2", "@a", " =1", "-1.5", "a;=1"], n: Array(7).fill(-1) });
  const guarded = ["'=h,n", "'=1,-1", "'+a,-1", "'-1+2,-1", "'@a,-1", "' =1,-1", "-1.5,-1", '"a;=1",-1'];
  expect(await linesOf("csv", [table])).toEqual(guarded);
  expect((await linesOf("csv", [table], { raw: true })).join()).not.toContain("'");
});

test("answers may differ in order and rounding, and in nothing else", () => {
  const answer = (k: string[], x: (number | null)[]) => Table.from({ k, x }, "k string, x double");
  const expected = answer(["a", "b"], [0.3, 2]);
  expect(differenceBetween(expected, answer(["b", "a"], [2, 0.1 + 0.2]))).toBeUndefined();
  expect(differenceBetween(expected, answer(["b", "a"], [0.3, 2]))).toContain("against");
  expect(differenceBetween(expected, answer(["a", "b"], [0.3, null]))).toContain("against");
  expect(differenceBetween(expected, answer(["a"], [0.3]))).toBe("2 rows against 1");
});
