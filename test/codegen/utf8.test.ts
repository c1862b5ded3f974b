/** Emitted modules, of this release and of earlier ones, and tables that hold UTF-8. */

import { expect, test } from "vitest";
import { toArrow } from "../../src/api/arrow.ts";
import { compile, query, Table } from "../../src/api/sinter.ts";
import { COUNT, groupby } from "../../src/api/xframes/index.ts";
import { parseSchema } from "../../src/frontend/sql/schema.ts";
import { storagesOf, storedAs } from "../support/utf8.ts";
import { drawRows, PARAMS, QUERIES, SCHEMA, storageFor } from "../support/utf8-queries.ts";
import { emitTogether } from "./modules.ts";

test("a module reads UTF-8, whole and among batches of rows", async () => {
  const names = ["LIKE", "filtering", "a window", "the first rows", "a full sort", "no key", "one key", "several keys"];
  const queries = names.map((name) => [QUERIES[name], { schema: SCHEMA }]);
  const modules = await emitTogether(queries);
  const [rows, options] = [drawRows(0, 100), { params: PARAMS }];
  const table = storedAs(rows, SCHEMA, storageFor);
  for (const [i, [sql]] of queries.entries()) {
    const [module, oracle] = [modules[i](), compile(sql, { schema: SCHEMA, engine: "interpreted" })];
    const inTurn = (kernel, inputs) =>
      inputs.reduce((state, input) => state.update(input), kernel.start(options)).finish();
    expect(module.run(table, options).toJSON()).toEqual(oracle.run(rows, options).toJSON());
    expect(inTurn(module, [table, rows, table]).toJSON()).toEqual(inTurn(oracle, [rows, rows, rows]).toJSON());
  }
});

/** The only key that a module knows if it was emitted before columns had heaps. */
const FIRST_KEY = Symbol.for("sinter.table.1");

test("an earlier module finds plain strings in a table", () => {
  const table = storedAs({ s: ["é", null, "😀"] }, "s string");
  expect(storagesOf(table)).toEqual(["utf8"]);
  expect(FIRST_KEY in table).toBe(true);
  expect(table[FIRST_KEY]).toEqual({
    fields: parseSchema("s string"),
    batch: { length: 3, columns: [{ values: ["é", "", "😀"], nulls: Uint8Array.of(0, 1, 0) }] },
  });
});

test("an earlier module finds the same columns each time, so that they are decoded once and its loops stay bound", () => {
  const table = storedAs({ s: ["é"] }, "s string");
  expect(table[FIRST_KEY].batch.columns[0]).toBe(table[FIRST_KEY].batch.columns[0]);
});

test("an earlier module's result is a table here", () => {
  const column = { values: Uint8Array.of(1, 0, 1), dictionary: ["a", "é"] };
  const result = { [FIRST_KEY]: { fields: parseSchema("s string"), batch: { length: 3, columns: [column] } } };
  expect(Table.from(result).column("s").toArray()).toEqual(["é", "a", "é"]);
  expect([...toArrow(result).getChild("s")]).toEqual(["é", "a", "é"]);
  expect(query("SELECT max(s) AS s FROM t", result).toRows()).toEqual([{ s: "é" }]);
  expect(groupby(result, ["s"], { n: COUNT() }).numRows).toBe(2);
});
