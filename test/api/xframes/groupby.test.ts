import fc from "fast-check";
import { expect, test } from "vitest";
import { Table } from "../../../src/api/sinter.ts";
import * as xframes from "../../../src/api/xframes/index.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const { AggregatorPropertySet, ARGMAX, ARGMIN, CONCAT, COUNT, MAX, MEAN, MIN, QUANTILE } = xframes;
const { SELECT_ONE, STDV, SUM, VALUES, VALUES_COUNT, VARIANCE } = xframes;

const custom = (action, type, ...cols) => [new AggregatorPropertySet(action, type, "own", cols.length), cols] as const;
const LIST = (column) => custom((rows, [name]) => Array.from(rows, (row) => row[name]), "array<double>", column);
const SIZE = custom((rows) => rows.length, "bigint");
const names = (table) => table.schema.map(({ name }) => name);
const mapOf = (...entries) => new Map(entries);

const DATA = [
  { k: "a", x: Number.NaN, s: "n" },
  { k: "a", x: 1, s: "p" },
  { k: "b", x: null, s: "z" },
  { k: "a", x: 3, s: "q" },
  { k: "a", x: 1, s: null },
  { k: "b", x: Number.NaN, s: "z" },
  { k: "a", x: 3, s: "r" },
];

onBothEngines("groupby", ({ engine }) => {
  const groupby = xframes.groupby.with({ engine });
  const typed = (schema) => xframes.groupby.with({ engine, schema });

  test.each([
    ["count", COUNT(), 5n, 2n],
    ["sum", SUM("x"), 8, 0],
    ["min", MIN("x"), 1, null],
    ["max", MAX("x"), 3, null],
    ["max", MAX("s"), "r", "z"],
    ["mean", MEAN("x"), 2, null],
    ["variance", VARIANCE("x"), expect.closeTo(1, 12), null],
    ["stdv", STDV("x"), expect.closeTo(1, 12), null],
    ["argmin", ARGMIN("x", "s"), "p", null],
    ["argmax", ARGMAX("x", "s"), "q", null],
    ["select-one", SELECT_ONE("x"), 1, null],
    ["concat", CONCAT("x"), [1, 3, 1, 3], []],
    ["concat", CONCAT("x", "s"), mapOf([1, null], [3, "r"]), mapOf()],
    ["values", VALUES("x"), [1, 3], []],
    ["values-count", VALUES_COUNT("x"), mapOf([1, 2n], [3, 2n]), mapOf()],
    ["quantile", QUANTILE("x", 0.5), 2, null],
    ["quantile", QUANTILE("x", 0, 0.5), [1, 2], null],
    ["quantile", QUANTILE("x", [1]), [3], null],
  ])("%s skips null and NaN (%#)", (name, aggregator, a, b) => {
    expect(new Set(groupby(DATA, "k", aggregator))).toEqual(
      new Set([
        { k: "a", [name]: a },
        { k: "b", [name]: b },
      ]),
    );
  });

  test("results have the types of their columns", () => {
    const rows = [{ i: 2, d: "1.50", day: "2020-01-02", big: 5n }, {}];
    const operations = [SUM("i"), SUM("d"), CONCAT("day", "d"), CONCAT("big", "big"), VALUES_COUNT("big")];
    const own = custom((rows) => [...rows][0].d, 1, 7, "d");
    const table = typed("i int, d decimal(5,2), day date, big bigint")(rows, [], operations, own);
    expect(Object.values(table.toRows()[0])).toEqual([
      2n,
      1.5,
      mapOf(["2020-01-02", "1.50"]),
      mapOf([5n, 5n]),
      mapOf([5n, 1n]),
      "1.50",
    ]);
  });

  test("calling forms mix, and taken names are numbered", () => {
    const table = groupby(DATA, ["k"], COUNT, SIZE, [SUM("x"), COUNT], { k: MIN("x"), n: COUNT }, SUM("x"));
    expect(names(table)).toEqual(["k", "count", "own", "sum", "count.1", "k.1", "n", "sum.1"]);
    expect(Object.values(table.toRows().find(({ k }) => k === "a"))).toEqual(["a", 5n, 5n, 8, 5n, 1, 5n, 8]);
    expect(groupby(DATA, "k").column("k").toArray().sort()).toEqual(["a", "b"]);
  });

  test("no rows give no groups, or one without keys", () => {
    const run = typed("k string, x double");
    for (const more of [[], [COUNT]]) {
      expect(run([], "k", SIZE, more).numRows).toBe(0);
      expect(run([], [], SIZE, more).column("own").toArray()).toEqual([0n]);
    }
  });

  test("rows are plain objects that can be kept and walked again, under any names", () => {
    const odd = ["__proto__", "constructor", 'a"\n`', "A", "a", "0", ""];
    const rows = [1, 2].map((n) => Object.fromEntries(odd.map((name, i) => [name, i === 0 ? "k" : n * i])));
    const columns = Object.fromEntries(odd.map((name) => [name, rows.map((row) => row[name])]));
    for (const data of [rows, columns, Table.from(rows)]) {
      const walks = [];
      const keep = custom((group) => walks.push([...group], [...group]), "int");
      const [result] = groupby(data, "__proto__", keep, SUM("A"), SUM("a"), SUM(""));
      expect(Object.values(result)).toEqual(["k", 2, 9, 12, 18]);
      for (const walk of walks) {
        expect(walk.map((row) => Object.entries({ ...row }))).toEqual(rows.map(Object.entries));
        expect(Object.getPrototypeOf(walk[0])).toBe(Object.prototype);
      }
    }
  });

  test("custom aggregators see the same groups as built-ins, in input order", () => {
    const KEYS = {
      double: [0, -0, Number.NaN, 1.5],
      string: ["", "a", "null"],
      int: [-(2 ** 31), 0, 2 ** 31 - 1],
      tinyint: [-1, 0, 5],
      bigint: [1n, 2n ** 40n, -(2n ** 63n)],
      boolean: [true, false],
      date: ["2020-01-01", "1900-01-01"],
      timestamp: [new Date(0), new Date(1e12)],
      "decimal(30,1)": ["1.5", "10000000000000000000000.0"],
    };
    const type = fc.constantFrom(...Object.keys(KEYS));
    const picks = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 30 });
    const property = fc.property(type, type, picks, fc.boolean(), fc.boolean(), (a, b, picks, both, asTable) => {
      const schema = { a, b, x: "double" };
      const rows = picks.map(([i, j], x) => ({ a: KEYS[a][i], b: KEYS[b][j], x }));
      const run = (...operations) =>
        typed(schema)(asTable ? Table.from(rows, schema) : rows, both ? ["a", "b"] : "a", operations).toRows();
      for (const row of run(LIST("x"), CONCAT("x"))) expect(row.own).toEqual(row.concat);
      expect(new Set(run(LIST("x")))).toEqual(new Set(run({ own: CONCAT("x") })));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("many groups span many chunks", () => {
    const x = Float64Array.from({ length: 140_000 }, (_, i) => i);
    const table = groupby({ k: Int32Array.from(x, (i) => i % 70_000), x }, "k", LIST("x"));
    expect(table.numRows).toBe(70_000);
    expect(table.toRows().filter(({ k, own }) => `${own}` !== `${k},${k + 70_000}`)).toEqual([]);
  });

  test("views and half-finished walks stay right after later groups have been read", () => {
    // Group 0 has half of the rows, and the others are short enough to be read several at a time.
    const rows = Array.from({ length: 30_000 }, (_, i) => ({
      k: i % 2 === 0 ? 0 : (i * 7) % 61,
      x: i % 5 === 0 ? null : i / 2,
      s: `s${i % 11}`,
      other: i,
    }));
    for (const builtIns of [[], [COUNT]]) {
      const kept = [];
      const keep = (view) => {
        const walk = view[Symbol.iterator]();
        return kept.push({ view, walk, first: walk.next(), atOnce: [...view] });
      };
      const result = groupby(Table.from(rows), "k", custom(keep, "int", "x", "s"), builtIns).toRows();
      expect(kept).toHaveLength(61);
      for (const [i, { view, walk, first, atOnce }] of kept.entries()) {
        const expected = JSON.stringify(rows.filter(({ k }) => k === result[i].k));
        for (const seen of [atOnce, [...view], [first.value, ...walk]]) expect(JSON.stringify(seen)).toBe(expected);
      }
    }
  });

  test("a failure names the aggregator and the group", () => {
    const misfit = failureOf(() => groupby(DATA, "k", { out: custom((rows) => rows.length / 5, "int") }));
    expect(misfit.code).toBe("UDF_RETURN_TYPE");
    expect(misfit.message).toMatch(/`own`.*`out`.*`k` is .*"b".*0\.4/);
    const cause = new Error("no");
    const fail = () => {
      throw cause;
    };
    const thrown = failureOf(() => groupby(DATA, "k", custom(fail, "int")));
    expect(thrown).toMatchObject({ code: "FAILED_EXECUTE_UDF", cause });
  });

  test.each([
    ["UNRESOLVED_COLUMN", () => groupby(DATA, "K")],
    ["UNRESOLVED_COLUMN", () => groupby(DATA, "k", SUM("X"))],
    ["UNRESOLVED_COLUMN", () => groupby(DATA, "k", custom(Number, 0, "y"))],
    ["DATATYPE_MISMATCH", () => groupby(DATA, "k", SUM("s"))],
    ["DATATYPE_MISMATCH", () => groupby([{ k: [1] }], "k", SIZE)],
    ["WRONG_NUM_ARGS", () => groupby(DATA, "k", [SIZE[0], ["x"]])],
    ["INVALID_ARGUMENT", () => groupby(DATA, "k", SUM)],
    ["INVALID_ARGUMENT", () => groupby(DATA, "k", { engine: "compiled" })],
    ["INVALID_ARGUMENT", () => groupby(DATA, [])],
    ["INVALID_ARGUMENT", () => QUANTILE("x", 2)],
    ["INVALID_ARGUMENT", () => xframes.groupby.with({ shema: "" })],
    ["INVALID_DEFINITION", () => new AggregatorPropertySet(Number, 1, "own", 1)],
  ])("%s (%#)", (code, action) => expect(failureOf(action).code).toBe(code));
});
