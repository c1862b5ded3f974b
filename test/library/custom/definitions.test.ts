import { describe, expect, test } from "vitest";
import {
  call,
  checkMerge,
  col,
  defineAggregate,
  defineFunction,
  defineReducer,
  from,
  lit,
} from "../../../src/api/sinter.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const GEOMEAN = {
  name: "geomean",
  args: { x: "double" },
  slots: {
    logs: { type: "double", initial: "0", update: "logs + ln(x)", merge: "left.logs + right.logs" },
    n: { type: "bigint", initial: "0", update: "n + 1", merge: "left.n + right.n" },
  },
  result: "exp(logs / n)",
};
const geomean = defineAggregate(GEOMEAN);
const reducer = (parts) =>
  defineReducer({
    name: "r",
    args: ["double"],
    returns: "double",
    initial: () => 0,
    update: (s, x) => s + x,
    ...parts,
  });
const scalar = (parts) =>
  defineFunction({ name: "f", args: ["double"], returns: "double", evaluate: (x) => x, ...parts });

const schema = "k string, x double";
const input = { k: ["a", "a", "b", "a", "a"], x: [2, 8, 3, null, 2] };

onBothEngines("callers' own functions", ({ compile, rows, value }) => {
  const one = (expression, definition, data = input) =>
    value(`SELECT ${expression} FROM t`, data, { schema, functions: [definition] });

  test("a declared aggregate groups, takes DISTINCT and FILTER, and survives cloning", () => {
    const sql = "SELECT geomean(DISTINCT x) AS d, geomean(x) FILTER (WHERE x < 5) AS f FROM t GROUP BY k ORDER BY k";
    const [a, b] = rows(sql, input, { functions: [structuredClone(geomean)] });
    expect([a.d, a.f, b.d, b.f].map((x) => Math.round(x * 1e9) / 1e9)).toEqual([4, 2, 3, 3]);
  });

  test("slots see one another as they were before the row", () => {
    const slot = (initial, update) => ({ type: "bigint", initial, update, merge: lit(0) });
    const fibonacci = defineAggregate({
      name: "fib",
      args: {},
      slots: { a: slot("0", col("b")), b: slot("1", "a + b") },
      result: "a",
    });
    expect(value("SELECT fib() FROM range(90)", undefined, { functions: [fibonacci] })).toBe(2880067194370816120n);
  });

  test("a caller's function hides a built-in in the query, and nowhere else", () => {
    const functions = [scalar({ name: "SQRT", evaluate: () => -1 })];
    expect(rows("SELECT max(sqrt(x)) AS own, stddev_pop(x) AS sd FROM t", { x: [1, 5] }, { functions })).toEqual([
      { own: -1, sd: 2 },
    ]);
  });

  test("two aggregates may each have a function of their own under one name", () => {
    const scaled = (name, factor) =>
      defineAggregate({
        name,
        args: { x: "double" },
        slots: { s: { type: "double", initial: "0", update: "s + f(x)", merge: "left.s + right.s" } },
        result: "s",
        functions: [scalar({ evaluate: (x) => x * factor })],
      });
    const functions = [scaled("once", 1), scaled("tenfold", 10), scalar({ evaluate: (x) => -x })];
    const sql = "SELECT once(x) AS a, tenfold(x) AS b, sum(f(x)) AS c FROM t";
    expect(rows(sql, { x: [1, 2] }, { functions })).toEqual([{ a: 3, b: 30, c: -3 }]);
  });

  test("closures get and give values as callers see them", () => {
    const seen = [];
    const f = defineFunction({
      name: "f",
      args: ["bigint", "decimal(5,2)", "date", "timestamp", "boolean"],
      returns: "array<date>",
      evaluate: (...args) => seen.push(args) && [args[2], null],
    });
    const sql = "SELECT f(1, 2.5, '2024-02-29', TIMESTAMP '2024-01-01 00:00:01', true)";
    expect(value(sql, undefined, { functions: [f] })).toEqual(["2024-02-29", null]);
    expect(seen).toEqual([[1n, "2.50", "2024-02-29", new Date("2024-01-01T00:00:01Z"), true]]);
  });

  test("nulls are skipped unless asked for", () => {
    expect(one("count(f(x))", scalar({ evaluate: () => 1 }))).toBe(4n);
    expect(one("sum(f(x))", scalar({ nulls: true, evaluate: (x) => x ?? 100 }))).toBe(115);
    expect(one("r(x)", reducer({ update: (n) => n + 1 }))).toBe(4);
    expect(one("r(x)", reducer({ nulls: true, update: (n, x) => n + (x === null ? 1 : 0) }))).toBe(1);
    expect(one("r(x)", reducer({ initial: () => 7 }), [])).toBe(7);
  });

  test("a function is called only for the rows that the query gives it, and never at compile time", () => {
    const seen = [];
    const functions = [scalar({ evaluate: (x) => seen.push(x) })];
    const kernel = compile("SELECT CASE WHEN x > 2 THEN f(x) END, x > 9 AND f(-1) > 0 FROM t WHERE k = 'a' LIMIT 2", {
      schema,
      functions,
    });
    compile("SELECT f(0)", { functions });
    kernel.run(input);
    expect(seen).toEqual([8]);
  });

  test("a reducer's state may be anything, change kind, and is updated once a row", () => {
    const states = [null, 1, undefined, { a: 1 }, Number.NaN, "s"];
    const seen = [];
    const r = reducer({ returns: "string", initial: () => states[0], update: (state) => states[seen.push(state)] });
    expect(
      one(
        "r(x)",
        r,
        [1, 2, 3, 4, 5].map((x) => ({ x })),
      ),
    ).toBe("s");
    expect(seen).toEqual(states.slice(0, 5));
  });

  test("a reducer merges in order, and leaves the other state alone", () => {
    const list = reducer({
      returns: "array<double>",
      initial: () => [],
      update: (xs, x) => xs.push(x) && xs,
      merge: (xs, ys) => xs.push(...ys) && xs,
    });
    const kernel = compile("SELECT r(x) AS xs FROM t GROUP BY k ORDER BY k", { schema, functions: [list] });
    const later = kernel.start().update(input);
    const state = kernel
      .start()
      .update([{ k: "a", x: 1 }])
      .merge(later)
      .update([{ k: "b", x: 9 }]);
    expect(state.finish().column(0).toArray()).toEqual([
      [1, 2, 8, 2],
      [3, 9],
    ]);
    expect(later.finish().column(0).toArray()).toEqual([[2, 8, 2], [3]]);
  });

  test("a reducer with no merge takes any batches in one state, and merging it is refused", () => {
    const kernel = compile("SELECT r(x), count(DISTINCT x) FROM t GROUP BY k ORDER BY k", {
      schema,
      functions: [reducer({})],
    });
    const state = kernel
      .start()
      .update([{ k: "a", x: 1 }])
      .update(input);
    expect(failureOf(() => state.merge(kernel.start())).message).toContain("r has no merge");
    expect(state.finish().column(0).toArray()).toEqual([13, 3]);
  });

  test("an exception or a misfit names the function", () => {
    const cause = new TypeError("boom");
    const boom = () => {
      throw cause;
    };
    for (const definition of [
      scalar({ evaluate: boom }),
      reducer({ initial: boom }),
      reducer({ update: boom }),
      reducer({ result: boom }),
    ]) {
      const error = failureOf(() => one(`${definition.name}(x)`, definition));
      expect([error.code, error.cause, error.reason]).toEqual([
        "FAILED_EXECUTE_UDF",
        cause,
        `The function ${definition.name} threw: boom`,
      ]);
    }
    expect(failureOf(() => one("f(x)", scalar({ returns: "int", evaluate: () => 1.5 }))).reason).toBe(
      "The function f returned 1.5, which does not fit int.",
    );
    expect(failureOf(() => one("r(x)", reducer({ update: () => "x" }))).code).toBe("UDF_RETURN_TYPE");
  });

  test("the builder calls definitions directly", () => {
    const double = scalar({ evaluate: (x) => 2 * x });
    const plan = from(schema).agg({
      g: call(geomean, "x").filter(col("x").eq(3)),
      r: call(reducer({}), call(double, "x")),
    });
    expect(rows(plan, input)).toEqual([{ g: expect.closeTo(3), r: 30 }]);
    expect(failureOf(() => rows(plan, input, { functions: [scalar({})] })).reason).toContain("Two different functions");
  });
});

describe("a mistake is reported when it is defined", () => {
  const withSlot = (parts) => () =>
    defineAggregate({ ...GEOMEAN, slots: { ...GEOMEAN.slots, n: { ...GEOMEAN.slots.n, ...parts } } });

  test.each([
    [withSlot({ update: "n + y" }), "UNRESOLVED_COLUMN", "update of slot n"],
    [withSlot({ update: "n + x" }), "DATATYPE_MISMATCH", "update of slot n"],
    [withSlot({ update: "n +" }), "PARSE_SYNTAX_ERROR", "update of slot n"],
    [withSlot({ merge: "n + n" }), "AMBIGUOUS_REFERENCE", "merge of slot n"],
    [withSlot({ initial: "x" }), "UNRESOLVED_COLUMN", "initial of slot n"],
    [withSlot({ type: "number" }), "UNSUPPORTED_DATATYPE", "slot n"],
    [withSlot({ merge: undefined }), "INVALID_DEFINITION", "slot n"],
    [() => defineAggregate({ ...GEOMEAN, result: "exp(log)" }), "UNRESOLVED_COLUMN", "`logs`"],
    [() => reducer({ updat: () => 0 }), "INVALID_DEFINITION", "`update`"],
    [() => scalar({ name: "not" }), "INVALID_DEFINITION", "operator"],
  ])("case %#", (define, code, words) => {
    const error = failureOf(define);
    expect(error.code).toBe(code);
    expect(error.message).toContain(words);
  });
});

describe("checkMerge", () => {
  const samples = Array.from({ length: 300 }, (_, i) => i + 1);

  test("passes aggregates that merge rightly", () => {
    expect(() => checkMerge(geomean, samples)).not.toThrow();
    expect(() =>
      checkMerge(reducer({ args: ["double", "int"], merge: (a, b) => a + b }), [
        [1, 2],
        [3, null],
      ]),
    ).not.toThrow();
  });

  test("shows the smallest split that differs", () => {
    const { code, reason } = failureOf(() => checkMerge(reducer({ merge: Math.max }), samples));
    expect(code).toBe("MERGE_MISMATCH");
    expect(reason).toMatch(/^r gives \d+ in one pass, but \d+ merged from \[\d+\] and \[\d+\]\.$/);
  });
});
