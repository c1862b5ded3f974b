import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Table, tableOf } from "../../src/api/table.ts";
import { columnOf, storageOf, withoutHeap } from "../../src/columns/column.ts";
import { compact } from "../../src/columns/compact.ts";
import { contentsOf } from "../../src/columns/contents.ts";
import { arrayOf, BIGINT, DOUBLE, INT, mapOf, STRING, TIMESTAMP } from "../../src/core/types/types.ts";

const stored = (values, type) => contentsOf(Table.from({ x: values }, { x: type })).batch.columns[0];

/** A table of one row, from names, types and internal values. */
const oneRow = (...columns) =>
  tableOf(
    columns.map(([name, type]) => ({ name, type, nullable: true })),
    { length: 1, columns: columns.map(([, type, value]) => columnOf([value], type)) },
  );

test("values of every type come back as they went in", () => {
  const schema = "b boolean, i int, l bigint, f float, s string, m decimal(38,2), d date, t timestamp";
  const row = {
    b: true,
    i: -1,
    l: 2n ** 62n,
    f: -0,
    s: "",
    m: `${"9".repeat(36)}.50`,
    d: "0001-01-01",
    t: new Date(5),
  };
  const rows = [row, Object.fromEntries(Object.keys(row).map((key) => [key, null]))];
  const table = Table.from(rows, schema);
  expect(table.toRows()).toEqual(rows);
  expect([...table]).toEqual(rows);
  expect(Table.from(table).toRows()).toEqual(rows);
  expect(Table.from(table.toColumns(), schema).toRows()).toEqual(rows);
  expect(table.schema.map(({ name, type }) => `${name} ${type}`).join(", ")).toBe(schema);
  expect(Table.from([], schema).numRows).toBe(0);
});

test.each([
  ["int", [255, null, 3], Uint8Array, { min: 3, max: 255 }],
  ["bigint", BigInt64Array.of(-1n, 5n), Int8Array, { min: -1, max: 5 }],
  ["decimal(38,2)", ["-1.29"], Int16Array, { min: -129, max: -129 }],
  ["date", ["2000-02-29"], Uint16Array, { min: 11_016, max: 11_016 }],
  ["timestamp", [new Date(1e12)], Float64Array, { min: 1e15, max: 1e15 }],
  ["bigint", [2n ** 53n], BigInt64Array, undefined],
  ["double", [0.5, null, 2], Float64Array, { min: 0.5, max: 2 }],
  ["double", [0.5, NaN], Float64Array, undefined],
  ["float", [Infinity], Float32Array, undefined],
])("%s %o is stored narrowly, with its range", (type, values, Storage, range) => {
  expect(stored(values, type).values).toBeInstanceOf(Storage);
  expect(stored(values, type).range).toEqual(range);
});

test("strings are dictionary-encoded, unless too many differ", () => {
  expect(stored(["b", "a", "b"], "string")).toEqual({ values: Uint8Array.of(0, 1, 0), dictionary: ["b", "a"] });
  const many = Array.from({ length: 257 }, (_, i) => `s${i}`);
  expect(stored(many, "string").values).toBeInstanceOf(Uint16Array);
  const unique = compact({ values: many }, STRING, 256);
  expect(storageOf(unique)).toBe("utf8");
  expect(withoutHeap(unique).values).toEqual(many);
  expect(storageOf(compact({ values: [...many, ...many] }, STRING, 256))).toBe("dictionary");
  expect(compact({ values: [...many, "\ud800"] }, STRING, 256)).toEqual({ values: [...many, "\ud800"] });
});

test("a table owns its data", () => {
  const input = { a: Uint8Array.of(1), b: Float64Array.of(1), c: BigInt64Array.of(2n ** 60n), d: [[1]] };
  const table = Table.from(input);
  input.a[0] = input.b[0] = input.d[0][0] = 9;
  input.c[0] = 9n;
  table.toRows()[0].d.push(9);
  expect(table.toRows()).toEqual([{ a: 1, b: 1, c: 2n ** 60n, d: [1] }]);
});

test("a column is found by name or position", () => {
  const table = Table.from({ id: [1n, 2n], Price: [1.5, null] });
  expect(table.column("price")).toMatchObject({ name: "Price", type: "double", length: 2 });
  expect([table.column(1).toArray(), [...table.column("id")], table.column(0).get(1)]).toEqual([
    [1.5, null],
    [1n, 2n],
    2n,
  ]);
  expect(() => table.column("prise")).toThrow(/UNRESOLVED_COLUMN.*\nDid you mean `Price`/);
  expect(() => table.column(2)).toThrow("INDEX_OUT_OF_BOUNDS");
  expect(() => table.column(0).get(2)).toThrow("INDEX_OUT_OF_BOUNDS");
});

test("any name is a key, and a repeated one is numbered", () => {
  const table = oneRow(["a", INT, 1], ["a", INT, 2], ["a.1", INT, 3], ["__proto__", INT, 4]);
  expect(JSON.stringify(table.toRows())).toBe('[{"a":1,"a.2":2,"a.1":3,"__proto__":4}]');
  expect(JSON.stringify(table.toColumns())).toBe('{"a":[1],"a.2":[2],"a.1":[3],"__proto__":[4]}');
  expect(table.column("a.2").get(0)).toBe(2);
});

test("bigints become numbers on request, where that is exact", () => {
  const table = oneRow(["n", BIGINT, 2n ** 53n - 1n], ["m", mapOf(BIGINT, arrayOf(BIGINT)), new Map([[1n, [2n]]])]);
  expect(table.toRows({ bigint: "number" })).toEqual([{ n: 2 ** 53 - 1, m: new Map([[1, [2]]]) }]);
  expect(() => oneRow(["n", BIGINT, 2n ** 53n + 1n]).toRows({ bigint: "number" })).toThrow(/UNSAFE_INTEGER.*`n`/);
  expect(() => table.toRows({ bigint: "string" })).toThrow("INVALID_OPTION");
});

test("JSON loses nothing", () => {
  const table = oneRow(
    ["n", BIGINT, 2n ** 53n + 1n],
    ["x", arrayOf(DOUBLE), [NaN, -Infinity, -0, 0.1, null]],
    ["t", TIMESTAMP, -1n],
    ["m", mapOf(INT, TIMESTAMP), new Map([[1, 0n]])],
  );
  expect(JSON.parse(JSON.stringify(table))).toEqual([
    {
      n: "9007199254740993",
      x: ["NaN", "-Infinity", "-0", 0.1, null],
      t: "1969-12-31T23:59:59.999999Z",
      m: [[1, "1970-01-01T00:00:00.000Z"]],
    },
  ]);
});

test("the console shows the schema and the first rows", () => {
  expect(inspect(Table.from([{ a: 1n }]))).toBe("Table(1 row; 'a': bigint) [ { a: 1n } ]");
  expect(inspect(Table.from({ a: new Int8Array(25) }))).toMatch(/^Table\(25 rows.*\] and 15 more$/s);
});
