import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { compile, query } from "../../../src/api/sinter.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const schema = "region string, price double, qty int";
const sales = [
  { region: "EU", price: 2, qty: 1 },
  { region: "US", price: 3, qty: 0 },
  { region: "EU", price: 4, qty: 3 },
];

onBothEngines("kernels", ({ compile, rows, value, engine }) => {
  test("a kernel tells its engine, its schema and what it reads", () => {
    const kernel = compile("SELECT region, count(*) AS n FROM t WHERE qty > :min GROUP BY region", { schema });
    expect(kernel.engine).toBe(engine);
    expect(kernel.schema).toEqual([
      { name: "region", type: "string", nullable: true },
      { name: "n", type: "bigint", nullable: false },
    ]);
    expect(kernel.inputColumns).toEqual(["region", "qty"]);
    expect(kernel.parameters).toEqual([{ name: "min", type: "int" }]);
  });

  test("a parameter takes any value that a literal could", () => {
    const kernel = compile("SELECT count(*) FROM t WHERE qty > :min", { schema });
    const counts = [0, 1, 0.5, null, -(2n ** 40n), "2"].map((min) =>
      kernel.run(sales, { params: { min } }).column(0).get(0),
    );
    expect(counts).toEqual([2n, 1n, 2n, 0n, 3n, 1n]);
    expect(value("SELECT :x", undefined, { params: { x: "a" } })).toBe("a");
    expect(rows("SELECT qty FROM t LIMIT :n", sales, { params: { n: 1 } })).toEqual([{ qty: 1 }]);
    expect(failureOf(() => kernel.run(sales, { params: { mni: 1 } })).code).toBe("UNBOUND_SQL_PARAMETER");
    expect(failureOf(() => kernel.run(sales, { params: { min: {} } })).code).toBe("INVALID_SQL_ARG");
  });

  test("columns that nothing uses are never read, and raise no error", () => {
    const row = {
      qty: 0,
      get price() {
        throw new Error("read");
      },
    };
    const sql = "SELECT qty FROM (SELECT qty, price, 1 / qty AS bad FROM t ORDER BY qty)";
    expect(rows(sql, [row], { schema, ansi: true })).toEqual([{ qty: 0 }]);
  });

  test("an error in a row points at the fragment that raised it", () => {
    const error = failureOf(() => rows("SELECT price + 1, 10 / qty FROM t", sales, { schema, ansi: true }));
    expect([error.code, error.span.text.slice(error.span.start, error.span.end)]).toEqual([
      "DIVIDE_BY_ZERO",
      "10 / qty",
    ]);
    expect(error.message).toContain("^^^^^^^^");
  });

  test("what would fail is not evaluated for rows that do not ask for it", () => {
    const options = { schema, ansi: true };
    expect(value("SELECT sum(3 / qty) FROM t WHERE qty <> 0", sales, options)).toBe(4);
    expect(value("SELECT sum(3 / qty) FILTER (WHERE qty <> 0) FROM t", sales, options)).toBe(4);
    expect(value("SELECT max(CASE WHEN qty > 9 THEN 1 / 0 END) FROM t", sales, options)).toBeNull();
    expect(value("SELECT 1 / qty FROM t LIMIT 1", sales, options)).toBe(1);
  });

  test.each([
    ["SELECT prise FROM t", "UNRESOLVED_COLUMN", "`price`"],
    ["SELECT prodcut(qty) FROM t", "UNRESOLVED_ROUTINE", "`product`"],
    ["SELECT qty FROM t GROUP BY region", "MISSING_AGGREGATION", "`qty`"],
    ["SELECT qty FROM t WHERE qty", "DATATYPE_MISMATCH", "boolean"],
    ["SELECT sum(qty > 1) FROM t", "DATATYPE_MISMATCH", "CAST"],
    ["SELECT sum(sum(qty)) FROM t", "NESTED_AGGREGATE_FUNCTION", "nested in FROM"],
  ])("%s is refused with a place and a remedy", (sql, code, remedy) => {
    const error = failureOf(() => compile(sql, { schema }));
    expect([error.code, error.span?.text]).toEqual([code, sql]);
    expect(error.message).toContain(remedy);
  });

  test("a state gives running answers, and merges one of the same query", () => {
    const sql = "SELECT region, product(price) AS p FROM t GROUP BY region ORDER BY region";
    const state = compile(sql, { schema }).start().update(sales);
    const first = state.finish();
    const other = compileElsewhere(sql).start().update(sales);
    expect(state.merge(other).update(sales.slice(0, 1)).finish().column("p").toArray()).toEqual([128, 9]);
    expect([first, other.finish()].map((table) => table.column("p").toArray())).toEqual([
      [8, 3],
      [8, 3],
    ]);
    expect(failureOf(() => state.merge(compileElsewhere("SELECT 1 FROM t").start())).code).toBe("STATE_MISMATCH");
  });

  test("a refused batch changes nothing, and a failed one ends the state", () => {
    const state = compile("SELECT sum(6 / qty) FROM t", { schema, ansi: true }).start();
    state.update([{ qty: 2 }]);
    failureOf(() => state.update([...Array(20_000).fill({ qty: 1 }), { qty: "many" }]));
    expect(state.finish().column(0).get(0)).toBe(3);
    expect(failureOf(() => state.update(sales)).code).toBe("DIVIDE_BY_ZERO");
    expect(failureOf(() => state.finish()).code).toBe("STATE_FAILED");
  });

  test("a result does not share the caller's arrays", () => {
    const x = Int32Array.of(1, 2);
    const table = compile("SELECT x FROM t", { schema: "x int" }).run({ x });
    x.fill(9);
    expect(table.column("x").toArray()).toEqual([1, 2]);
  });
});

const compileElsewhere = (sql) => compile(sql, { schema, engine: "interpreted" });

test("parameters change without generating code again", () => {
  const kernel = compile("SELECT sum(price * :by) FROM t WHERE qty > :min AND region <> :skip", { schema });
  const run = (params) => kernel.run(sales, { params }).column(0).get(0);
  expect(run({ by: 1, min: 0, skip: "US" })).toBe(6);
  const spy = vi.spyOn(globalThis, "Function");
  expect(run({ by: 2.5, min: -100_000, skip: "EU" })).toBe(7.5);
  expect(spy).not.toHaveBeenCalled();
  spy.mockRestore();
});

test("the code is specialised to the nulls, and computes an expression once", () => {
  const kernel = compile("SELECT sum(sqrt(price)), max(sqrt(price) + (2 * 3)) FROM t", { schema });
  const [pipeline] = kernel.sourceFor(sales).split("function pipeline2");
  expect(pipeline).not.toContain("nulls");
  expect(pipeline.match(/Math\.sqrt/g)).toHaveLength(1);
  expect(pipeline).toContain("+ 6");
  expect(kernel.sourceFor([{ price: null }])).toContain("nulls");
});

test("a misspelt option is refused", () => {
  expect(failureOf(() => query("SELECT 1", undefined, { ansii: true })).hint).toContain("`ansi`");
});

test("where code generation is forbidden, auto interprets and says why", () => {
  const script = `
    const { compile } = await import(${JSON.stringify(new URL("../../../dist/src/api/sinter.js", import.meta.url).href)});
    const kernel = compile("SELECT factorial(5)");
    let code;
    try { compile("SELECT 1", { engine: "compiled" }); } catch (error) { code = error.code; }
    console.log(JSON.stringify([kernel.engine, kernel.fallbackReason, String(kernel.run().column(0).get(0)), code]));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "--eval", script];
  expect(JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }))).toEqual([
    "interpreted",
    expect.stringContaining("forbids generating code"),
    "120",
    "CODE_GENERATION_FORBIDDEN",
  ]);
});

onBothEngines("surprises that users must not meet", ({ compile, value }) => {
  test("a parameter is as wide as its value and its widest use", () => {
    const input = { x: Int32Array.of(2e9) };
    expect(value("SELECT x * :p FROM t", input, { params: { p: 2n } })).toBe(4_000_000_000n);
    expect(value("SELECT x * :p, sqrt(:p) FROM t", input, { params: { p: 2 } })).toBe(4e9);
  });

  test("states whose parameters differ only in type do not merge", () => {
    const kernel = compile("SELECT sum(x * :p) FROM t", { schema: "x decimal(5,2)" });
    const [a, b] = [12.34, 1234n].map((p) => kernel.start({ params: { p } }));
    expect(failureOf(() => a.merge(b)).code).toBe("STATE_MISMATCH");
  });

  test("typed arrays may come from another realm", () => {
    expect(value("SELECT sum(y) FROM t", { y: runInNewContext("BigInt64Array.of(3n, 4n)") })).toBe(7n);
  });

  test("a LIMIT over groups keeps the same ones whatever has run before", () => {
    const kernel = compile("SELECT k, count(*) AS n FROM t GROUP BY k ORDER BY n LIMIT 1", { schema: "k int" });
    expect(
      [
        [2, 1],
        [1e9, 1],
        [2, 1],
      ].map((k) => kernel.run({ k }).column("k").get(0)),
    ).toEqual([1, 1, 1]);
  });

  test("run refuses an option that belongs to compile", () => {
    expect(failureOf(() => compile("SELECT 1").run(undefined, { ansi: true })).code).toBe("INVALID_ARGUMENT");
  });
});

test("one of Spark's functions that is out of scope is not taken for a misspelling", () => {
  for (const call of ["now()", "md5('a')", "approx_count_distinct(1)"]) {
    expect(failureOf(() => compile(`SELECT ${call}`)).code).toBe("UNSUPPORTED_FEATURE");
  }
});
