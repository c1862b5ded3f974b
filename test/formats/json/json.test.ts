import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonTokenizer } from "../../../src/formats/json/tokenizer.ts";
import { queryFiles } from "../../../src/hosts/node/index.ts";
import { readAll } from "../../support/read.ts";
import { scratchFiles } from "../../support/scratch.ts";

const file = scratchFiles();
const read = (content, options?) => readAll(file(content, "data.json"), options);
const MANY = '{"a":1,"padding":"0123456789"}\n'.repeat(50_000);

test.each([
  [["1", "null", "9007199254740993"], "bigint", [1n, null, 9007199254740993n]],
  [["1", "18446744073709551616"], "decimal(38,0)", ["1", "18446744073709551616"]],
  [["1", "2.5", "1e2", '"NaN"', "-Infinity"], "double", [1, 2.5, 100, Number.NaN, -Infinity]],
  [["true", "false"], "boolean", [true, false]],
  [['"12"', '""', "null", '"NA"'], "string", ["12", "", null, "NA"]],
  [['"a"', '"\\u0061"', '"\\"\\n"'], "string", ["a", "a", '"\n']],
  [["1.50", '"x"'], "string", ["1.50", "x"]],
  [['"2024-02-29"'], "date", ["2024-02-29"]],
  [
    ['"2024-01-01"', '"2024-01-01T12:00:00+02:00"'],
    "timestamp",
    [new Date("2024-01-01"), new Date("2024-01-01T10:00Z")],
  ],
  [['"03/04/2024"'], "string", ["03/04/2024"]],
])("%j is %s", async (values, type, expected) => {
  const records = values.map((value) => `{"k": ${value}}`);
  for (const content of [records.join("\n"), `[${records.join(",\r\n")}]`]) {
    const { schema, table } = await read(content);
    expect([schema, table.column(0).toArray()]).toEqual([`k ${type}`, expected]);
  }
});

test("two spellings of a string are one group", async () => {
  const path = file('{"k":"a"}\n{"k":"\\u0061"}\n');
  expect((await queryFiles(`SELECT k, count(*) AS n FROM '${path}' GROUP BY k`)).toRows()).toEqual([{ k: "a", n: 2n }]);
});

test("keys come in any order, and may be missing", async () => {
  const { table } = await read('[{"a":1,"__proto__":2},{"__proto__":3},{}]');
  expect([table.column("a").toArray(), table.column("__proto__").toArray()]).toEqual([
    [1n, null, null],
    [2n, 3n, null],
  ]);
});

test("a late key is found by name, by a star and by readTable", async () => {
  const path = file(`${MANY}{"a":2.5,"late":7}\n`, "late.jsonl");
  expect((await queryFiles(`SELECT sum(late) AS s FROM '${path}'`)).toRows()).toEqual([{ s: 7n }]);
  const last = { a: 2.5, padding: null, late: 7n };
  expect((await queryFiles(`SELECT * FROM '${path}' WHERE padding IS NULL`)).toRows()).toEqual([last]);
  expect((await readAll(path)).rows.at(-1)).toEqual(last);
  expect((await readAll(path, { schema: "LATE int" })).rows.at(-1)).toEqual({ a: 2.5, padding: null, LATE: 7 });
});

test("a nested value matters only if its column is used", async () => {
  const content = '{"a":1,"b":null}\n{"a":2,"b":{"c":["}"]}}\n';
  expect((await read(content, { columns: ["a"] })).rows).toEqual([{ a: 1n }, { a: 2n }]);
  await expect(read(content)).rejects.toThrow(/line 2, column `b`.*\n.*--schema "b string"/);
  expect((await read(content, { schema: "b string" })).rows[1].b).toBe('{"c":["}"]}');
});

test("a declared type takes values from strings", async () => {
  expect((await read('{"a":"12.5"}\n{"a":3}', { schema: "a decimal(4,2)" })).rows).toEqual([
    { a: "12.50" },
    { a: "3.00" },
  ]);
});

test("dates that are not ISO stay text, aloud, until they are declared", async () => {
  const content = '{"d":"25/03/2024"}';
  expect((await read(content)).warnings).toEqual([expect.stringContaining("--schema")]);
  expect((await read(content, { schema: "d date" })).rows).toEqual([{ d: "2024-03-25" }]);
});

test("an empty array has no rows", async () => {
  expect((await queryFiles(`SELECT count(*) AS n FROM '${file("[]")}'`)).toRows()).toEqual([{ n: 0n }]);
});

test.each([
  ['{"a":1}\n{"a":', /line 2: the file ends/],
  ['[{"a":1},\n{"a":2}', /line 2: the array is never closed/],
  ['[{"a":1}]\n[]', /line 2: there is more/],
  ['{"a":1}\n\n{"a":01}', /line 3: expected a value/],
  ['{"a":1\n{"a":2}', /line 2: expected a comma.*from line 1/],
  ['{"a":"x\n"}', /line 1: a string is not closed/],
  ['{"a":"\\q"}\n{"a":1}', /line 1: a string has an unknown escape/],
  ['{"a":1,"a":2}', /line 1: this record has the key `a` twice/],
  ["[1]", /line 1: expected a record/],
])("refuses %j", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("the tokenizer agrees with JSON.parse wherever the bytes are cut", () => {
  const records = fc.array(fc.dictionary(fc.string({ maxLength: 2 }), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 }));
  const ending = fc.constantFrom("\n", "\r\n", "\r");
  const property = fc.property(
    records,
    fc.boolean(),
    ending,
    fc.integer({ min: 1, max: 9 }),
    (records, inArray, eol, size) => {
      const lines = inArray
        ? JSON.stringify(records, null, 1).split("\n")
        : records.map((record) => JSON.stringify(record));
      const bytes = Buffer.from(lines.map((line) => line + eol).join(""));
      const keys = [];
      const tokens = new JsonTokenizer((key) => keys.push(key) - 1);
      const found = [];
      for (let start = 0, end = 0; end <= bytes.length + size; end += size) {
        start += tokens.tokenize(bytes.subarray(start, end), end > bytes.length);
        for (let row = 0; row < tokens.rows; row++) {
          const entries = [];
          for (let member = tokens.firstMembers[row]; member < tokens.firstMembers[row + 1]; member++) {
            const text = tokens.bytes.toString("utf8", tokens.starts[member], tokens.ends[member]);
            entries.push([keys[tokens.columns[member]], JSON.parse(text || "null")]);
          }
          found.push(Object.fromEntries(entries));
        }
      }
      expect([JSON.stringify(found), tokens.error, tokens.line]).toEqual([
        JSON.stringify(records),
        undefined,
        lines.length + 1,
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
