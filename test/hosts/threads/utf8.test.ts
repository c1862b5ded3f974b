/** Strings that are held as UTF-8 go to other threads and come back. */

import { parquetWriteBuffer } from "hyparquet-writer";
import { afterAll, expect, test } from "vitest";
import { contentsOf } from "../../../src/columns/contents.ts";
import { scratchFiles } from "../../support/scratch.ts";
import { storagesOf, storedAs } from "../../support/utf8.ts";
import { drawRows, PARAMS, QUERIES, SCHEMA, storageFor } from "../../support/utf8-queries.ts";
import { compile, createPool, FUNCTIONS, loadFunctions, queryFiles, Table } from "./built.ts";

const file = scratchFiles();
const functions = await loadFunctions(FUNCTIONS);
const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

test("a pool reads a table, whether it is shared or not", async () => {
  const rows = drawRows(0, 300);
  const table = storedAs(rows, SCHEMA, storageFor);
  const shared = pool.share(new Table(contentsOf(table)));
  const options = { params: PARAMS };
  for (const name of ["filtering", "a window", "the first rows", "no key", "several keys", "several DISTINCTs"]) {
    const kernel = compile(QUERIES[name], { schema: SCHEMA });
    const expected = kernel.run(rows, options).toJSON();
    for (const input of [table, shared, shared])
      expect((await pool.run(kernel, input, options)).toJSON()).toEqual(expected);
  }
});

const strings = Array.from({ length: 30_000 }, (_, i) => (i % 11 ? `é😀${(i * 7919) % 20_000}` : null));
const counts = compile("SELECT s, count(*) AS n FROM t GROUP BY s ORDER BY s", { schema: "s string" });

test("a pool divides many groups among its threads", async () => {
  const shared = pool.share({ s: strings });
  expect(storagesOf(shared)).toEqual(["utf8"]);
  expect(pool.explain(counts, shared)).toContain("by partitions");
  expect(JSON.stringify(await pool.run(counts, shared)) === JSON.stringify(counts.run({ s: strings }))).toBe(true);
});

const PADDING = "p".repeat(100);
const columnData = [{ name: "s", type: "STRING", encoding: "PLAIN", data: strings }];

test.each([
  ["csv", () => `s,pad\n${strings.map((s) => `${s ?? ""},${PADDING}\n`).join("")}`],
  ["parquet", () => Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 5000 }))],
])("threads share the strings of a %s file", async (format, content) => {
  const path = file(content(), `strings.${format}`);
  const sql = `SELECT s, count(*) AS n, max(thread(1)) AS thread FROM '${path}' GROUP BY s ORDER BY s`;
  const table = await queryFiles(sql, { threads: 2, functions });
  expect(table.column("thread").toArray().some(Boolean)).toBe(true);
  const textOf = (result) => ["s", "n"].map((name) => result.column(name).toArray()).join();
  expect(textOf(table) === textOf(counts.run({ s: strings }))).toBe(true);
});
