import { expect, test } from "vitest";
import { valueAt } from "../../src/columns/column.ts";
import { queryFiles } from "../../src/hosts/node/index.ts";
import { openFiles } from "../../src/hosts/node/open.ts";
import { scratchFiles } from "../support/scratch.ts";

const file = scratchFiles();
const write = (name, content) => file(content, name);

/** The values of one column in each batch of a scan. */
async function batchesOf(source, column, { predicates = [], split = undefined } = {}) {
  const batches = [];
  for await (const { length, columns } of source.scan({ columns: [column], predicates }).read(split)) {
    expect(Object.keys(columns)).toEqual([String(column)]);
    batches.push(Array.from({ length }, (_, row) => valueAt(columns[column], source.fields[column].type, row)));
  }
  return batches;
}

const NUMBERS = Array.from({ length: 300 }, (_, i) => i);
const csv = `a,b\n${NUMBERS.map((i) => `x,${i}\n`).join("")}`;

test.each([
  ["CSV", () => write("one.csv", csv), 4],
  ["JSON Lines", () => write("one.jsonl", NUMBERS.map((b) => `${JSON.stringify({ a: "x", b })}\n`).join("")), 4],
  ["a JSON array", () => write("one.json", JSON.stringify(NUMBERS.map((b) => ({ a: "x", b })))), 1],
  ["several files", () => [1, 2, 3].map((i) => write(`many${i}.csv`, csv))[0].replace("many1", "many*"), 4],
])("the splits of %s hold every row once, in order", async (_, create, count) => {
  const source = await openFiles(create());
  const splits = await source.scan({ columns: [1], predicates: [] }).splits([0, 0.25, 0.5, 0.5, 0.75, 1]);
  expect(splits).toHaveLength(count);
  const values = [];
  for (const split of splits) values.push(...(await batchesOf(source, 1, { split })).flat());
  expect(values).toEqual((await batchesOf(source, 1)).flat());
});

test("a file that cannot be divided has one split", async () => {
  const source = await openFiles(write("comments.csv", csv), { comment: "#" });
  const splits = await source.scan({ columns: [1], predicates: [] }).splits([0.5]);
  expect(splits).toHaveLength(1);
  expect((await batchesOf(source, 1, { split: splits[0] })).flat().map(Number)).toEqual(NUMBERS);
});

test.each([
  ["null.csv", "a,b\n1,1\n,2\n", "int"],
  ["null.csv", "a,b\nx,1\n,2\n", "string"],
  ["null.jsonl", '{"a":1}\n{"a":null}\n', "int"],
  ["null.jsonl", '{"a":"x"}\n{"b":1}\n', "string"],
  ["null.jsonl", '{"a":1}\n{"a":""}\n', "int"],
])("a scan of %s, holding %j, refuses a null in a column of %s not null", async (name, content, type) => {
  const read = async () => batchesOf(await openFiles(write(name, content), { schema: `a ${type} not null` }), 0);
  await expect(read()).rejects.toThrow(/line [23].*declared not null/);
});

test("text that comes late in one file's empty column makes the column text in every file", async () => {
  const first = write("late1.csv", "a,b\n7,1\n");
  write("late2.csv", `a,b\n${",1\n".repeat(600_000)}x,1\n`);
  const sql = `SELECT a FROM '${first.replace("late1", "late*")}' WHERE a IS NOT NULL`;
  expect((await queryFiles(sql, { onWarning() {} })).toRows()).toEqual([{ a: "7" }, { a: "x" }]);
});
