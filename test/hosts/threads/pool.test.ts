import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { slowTest } from "../../support/slow.ts";
import { compile, createPool, defineAggregate, defineFunction, FUNCTIONS, loadFunctions, outcome } from "./built.ts";

const functions = await loadFunctions(FUNCTIONS);
const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

const schema = "x int, s string";
const table = pool.share({ x: Int32Array.from({ length: 10 }, (_, i) => i), s: [..."12a45678b0"] });
const kernelOf = (sql, options = {}) => compile(sql, { schema, functions, ...options });
const value = async (sql, options?) => (await pool.run(kernelOf(sql), table, options)).column(0).get(0);
const script = (code, ...flags) =>
  spawnSync(process.execPath, [...flags, "--input-type=module"], { input: code, encoding: "utf8", timeout: 60_000 });

test("the rows are shared among the threads", async () => {
  const threads = await value("SELECT collect_set(thread(x)) FROM t");
  expect(threads).toHaveLength(2);
  expect(threads).not.toContain(0);
});

test("runs at the same time keep their own parameters", async () => {
  const kernel = kernelOf("SELECT count(*) FROM t WHERE x < :n");
  const results = await Promise.all([3, 6.5, 9n].map((n) => pool.run(kernel, table, { params: { n } })));
  expect(results.map((result) => result.column(0).get(0))).toEqual([3n, 7n, 9n]);
});

test("an unshared input is read as it is at each call", async () => {
  const kernel = kernelOf("SELECT sum(x), max(s) FROM t");
  const input = { x: Int32Array.of(1, 2), s: ["a", "b"] };
  const first = pool.run(kernel, input);
  input.x[0] = 5;
  input.s[0] = "z";
  const results = await Promise.all([first, pool.run(kernel, input)]);
  expect(results.map((result) => Object.values(result.toRows()[0]))).toEqual([
    [3n, "b"],
    [7n, "z"],
  ]);
});

test("a declared aggregate travels as data, and a closure needs a module", async () => {
  const slots = { n: { type: "int", initial: "0", update: "n + x * x", merge: "left.n + right.n" } };
  const own = [
    defineAggregate({ name: "squares", args: { x: "int" }, slots, result: "n" }),
    defineFunction({ name: "twice", args: ["int"], returns: "int", evaluate: (x) => 2 * x }),
  ];
  const run = (sql) => pool.run(kernelOf(sql, { functions: own }), table);
  expect((await run("SELECT squares(x) AS n FROM t")).toRows()).toEqual([{ n: 285 }]);
  await expect(run("SELECT twice(x) FROM t")).rejects.toMatchObject({ code: "CLOSURE_WITHOUT_MODULE" });
});

test.each([
  ["n + x * x", "left.n + right.n", "pieces"],
  ["ln(x) + n", "right.n + left.n", "pieces"],
  ["n + n + x", "left.n + right.n", "ranges"],
  ["n + x * (n + 1)", "left.n + right.n", "ranges"],
  ["n + x", "left.n + 2 * right.n", "ranges"],
  ["x - n", "left.n + right.n", "ranges"],
])("a slot that takes %s and merges as %s is split by %s", (update, merge, strategy) => {
  const slots = { n: { type: "double", initial: "0", update, merge } };
  const own = defineAggregate({ name: "own", args: { x: "double" }, slots, result: "n" });
  expect(pool.explain(kernelOf("SELECT own(x) FROM t", { functions: [own] }), table)).toContain(`by ${strategy}`);
});

test("the earliest row's error arrives whole", async () => {
  const kernel = kernelOf("SELECT sum(CAST(s AS int)) FROM t", { ansi: true });
  const error = await outcome(() => pool.run(kernel, table));
  expect(error).toEqual(await outcome(() => kernel.run(table)));
  expect(error).toMatchObject({ code: "CAST_INVALID_INPUT", span: { start: 11 } });
  await expect(value("SELECT sum(refuse(x)) FROM t")).rejects.toMatchObject({
    code: "FAILED_EXECUTE_UDF",
    cause: { name: "RangeError", message: "not 0", code: "REFUSED" },
  });
});

test("an error that only one range would meet is not raised", async () => {
  const most = 2n ** 63n - 1n;
  const kernel = compile("SELECT sum(n) AS n FROM t", { schema: "n bigint", ansi: true });
  expect((await pool.run(kernel, { n: [-most, 0n, most, most] })).toRows()).toEqual([{ n: most }]);
});

test("the work of a thread that dies is redone", async () => {
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  const marker = join(folder, "died");
  expect(await value("SELECT sum(die_once(x, :marker)) FROM t", { params: { marker } })).toBe(45n);
  expect(existsSync(marker)).toBe(true);
  rmSync(folder, { recursive: true });
});

test("threads that keep dying fail the query, and the pool goes on", async () => {
  await expect(value("SELECT sum(if(x = 7, die(x), x)) FROM t")).rejects.toMatchObject({ code: "WORKER_FAILED" });
  expect(await value("SELECT sum(x) FROM t")).toBe(45n);
});

test("an abort stops a run that would never end, and spares the next", async () => {
  const signal = AbortSignal.timeout(200);
  const [endless, next] = [value("SELECT sum(spin(x)) FROM t", { signal }), value("SELECT sum(x) FROM t")];
  await expect(endless).rejects.toMatchObject({ name: "TimeoutError" });
  expect(await next).toBe(45n);
  await expect(value("SELECT sum(x) FROM t", { signal })).rejects.toBe(signal.reason);
});

test("closing fails the runs under way and those that follow", async () => {
  const own = createPool({ threads: 2 });
  const run = () => outcome(() => own.run(kernelOf("SELECT sum(spin(x)) FROM t"), table));
  const running = run();
  await new Promise((resolve) => setTimeout(resolve, 50));
  await own.close();
  expect([(await running).code, (await run()).code]).toEqual(["POOL_CLOSED", "POOL_CLOSED"]);
});

test.each([{ threads: 0 }, { threads: 1.5 }, { threads: "2" }, { thread: 2 }, { functions }])(
  "the options %# are refused",
  async (options) => expect((await outcome(() => createPool(options))).code).toBe("INVALID_ARGUMENT"),
);

test("an idle pool lets the process end, and finds closures in its functions module", () => {
  const { status, stdout, stderr } = script(`
    import { compile } from "sinter";
    import { createPool } from "sinter/node";
    import { reducers } from "./${FUNCTIONS}";
    createPool({ threads: 1 });
    const kernel = compile("SELECT plain(x) FROM t", { schema: "x int", functions: reducers });
    const result = await createPool({ threads: 2, functions: "${FUNCTIONS}" }).run(kernel, { x: [1, 2, 3] });
    console.log(result.column(0).get(0));`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "1,2,3\n", stderr: "" });
});

slowTest("the threads let go of tables that the caller has dropped", () => {
  const { stdout, stderr } = script(`
    import { compile, Table } from "sinter";
    import { createPool } from "sinter/node";
    const pool = createPool({ threads: 2 });
    const kernel = compile("SELECT max(x) FROM t", { schema: "x double" });
    const table = Table.from({ x: new Float64Array(2 ** 22).fill(0.5) });
    for (let i = 0; i < 40; i++) await pool.run(kernel, i % 2 ? table : pool.share(table));
    console.log(process.resourceUsage().maxRSS / 1024);`);
  const copied = 40 * 32;
  expect(Number.parseFloat(stdout), stderr).toBeLessThan(copied / 2);
});
