import { expect, test } from "vitest";
import { emit } from "../../codegen/index.ts";
import { array, col, compile, from } from "../../src/api/sinter.ts";
import { load } from "../codegen/modules.ts";
import { sinter } from "../hosts/cli/sinter.ts";
import * as built from "../hosts/threads/built.ts";
import { failureOf, onBothEngines } from "../support/engines.ts";
import { list } from "../support/lists.ts";

const schema = "x int";

test.each([
  ["16777216 UTF-16 units", () => `SELECT 1${" ".repeat(2 ** 24)}`],
  ["10000 arguments", () => `SELECT concat(${list(10_001, () => "'a'")})`],
  ["250000 terms", () => from(schema).select(Array.from({ length: 250_001 }).reduce((x) => x.neg(), col("x")))],
])("a query may not pass %s", (limit, source) => {
  const { code, reason } = failureOf(() => compile(source()));
  expect([code, reason]).toEqual(["LIMIT_EXCEEDED", expect.stringContaining(limit)]);
});

test("a computed type may not nest deeper than a declared one", () => {
  const nested = (length) => from(schema).select({ a: Array.from({ length }).reduce((x) => array(x), col("x")) });
  expect(
    compile(nested(200))
      .run({ x: [1] })
      .column(0)
      .get(0)
      .flat(Infinity),
  ).toEqual([1]);
  expect(failureOf(() => compile(nested(20_000))).code).toBe("NESTING_TOO_DEEP");
});

const maxMemoryBytes = 2 ** 19;
const REFUSAL = { code: "LIMIT_EXCEEDED", reason: expect.stringContaining("maxMemoryBytes, which is 524288") };
const ENDLESS = "FROM range(1000000000000)";
const GROUPS = "SELECT x, count(*) FROM t GROUP BY x";
const x = Int32Array.from({ length: 200_000 }, (_, i) => i);

onBothEngines("maxMemoryBytes", ({ compile, query, value }) => {
  test.each([
    `SELECT id, count(*) ${ENDLESS} GROUP BY id`,
    `SELECT count(DISTINCT string(id)), count(*) ${ENDLESS}`,
    `SELECT median(id) ${ENDLESS}`,
    `SELECT collect_list(id) ${ENDLESS}`,
    `SELECT mode(id) ${ENDLESS}`,
    `SELECT id ${ENDLESS} ORDER BY id DESC`,
    `SELECT id + 1 ${ENDLESS}`,
    "SELECT repeat(string(id), 1000) FROM range(2000)",
    "SELECT count(*) FROM range(2000) GROUP BY repeat(string(id), 1000)",
  ])("stops %s", (sql) => {
    expect(failureOf(() => query(sql, undefined, { maxMemoryBytes }))).toMatchObject(REFUSAL);
  });

  test("does not count rows that only pass through", async () => {
    const options = { schema, maxMemoryBytes };
    const some = { x: x.subarray(0, 80_000) };
    expect(value("SELECT count(*) FROM t GROUP BY x % 10", some, options)).toBe(8000n);
    expect(value("SELECT x FROM t ORDER BY x % 1000 DESC LIMIT 5", some, options)).toBe(999);
    const batches = Array.from({ length: 100 }, () => ({ x: x.subarray(0, 1000) }));
    let rows = 0;
    for await (const table of compile("SELECT x + 1 FROM t", options).stream(batches)) rows += table.numRows;
    expect(rows).toBe(100_000);
  });

  test("stops merges", () => {
    const kernel = compile("SELECT collect_list(x) FROM t", { schema, maxMemoryBytes });
    const [state, part] = [kernel.start(), kernel.start().update({ x: x.subarray(0, 1000) })];
    const mergeOften = () => Array.from({ length: 100 }, () => state.merge(part));
    expect(failureOf(mergeOften)).toMatchObject(REFUSAL);
  });

  test.each([0, -1, Number.NaN, "1", null])("cannot be %s", (given) => {
    expect(failureOf(() => compile("SELECT 1", { maxMemoryBytes: given })).code).toBe("INVALID_ARGUMENT");
  });
});

test("maxMemoryBytes holds in a module", async () => {
  const { run } = load((await emit(GROUPS, { schema, maxMemoryBytes })).code);
  expect(failureOf(() => run({ x }))).toMatchObject(REFUSAL);
});

test("maxMemoryBytes holds in a pool", async () => {
  const pool = built.createPool({ threads: 2 });
  const running = pool.run(built.compile(GROUPS, { schema, maxMemoryBytes }), pool.share({ x }));
  await expect(running.finally(() => pool.close())).rejects.toMatchObject(REFUSAL);
});

test("maxMemoryBytes holds in the command", () => {
  const { status, stderr } = sinter("query", `SELECT median(id) ${ENDLESS}`, "--max-memory-bytes", `${maxMemoryBytes}`);
  expect([status, stderr]).toEqual([1, REFUSAL.reason]);
});
