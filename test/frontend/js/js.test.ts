import { build } from "esbuild";
import { expect, test } from "vitest";
import { compile, defineAggregate, defineFunction, from, js } from "../../../src/api/sinter.ts";
import { assertSealed } from "../../differential/source.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const schema = {
  id: "bigint",
  qty: "int",
  price: "double",
  name: "string",
  "unit cost": "decimal(6,2)",
  day: "date",
} as const;
const sales = [
  { id: 1n, qty: 2, price: 60, name: "ab", "unit cost": "1.50", day: "2024-03-01" },
  { id: 2n, qty: 0, price: 0.5, name: "", "unit cost": "0.25", day: "2023-12-31" },
  { id: null, qty: null, price: null, name: null, "unit cost": null, day: null },
];

onBothEngines("js", ({ compile, rows, value }) => {
  const values = (text, params = {}, options = {}) =>
    compile(from(schema).select({ v: js(text) }), options)
      .run(sales, { params })
      .column(0)
      .toArray();

  test.each([
    ["qty * 2147483647", [4294967294, 0, null]],
    ["price / qty", [30, Number.POSITIVE_INFINITY, null]],
    ["qty === null", [false, false, true]],
    ["undefined != name", [true, true, false]],
    ["qty ?? -1", [2, 0, -1]],
    ["id ?? 0n", [1n, 2n, 0n]],
    ["name || 'none'", ["ab", "none", "none"]],
    ["qty && price", [60, 0, null]],
    ["qty > 0 || true", [true, true, true]],
    ["!qty", [false, true, null]],
    ["name && qty ? 'yes' : 'no'", ["yes", "no", "no"]],
    ["qty ? price : null", [60, null, null]],
    [`\`\${name}: \${price}\``, ["ab: 60", ": 0.5", null]],
    ["name.at(-1)", ["b", null, null]],
    ["[2, 3.5].includes(qty)", [true, false, null]],
    ["[2, null].includes(qty)", [true, false, true]],
    ["[].includes(qty)", [false, false, false]],
    ["id > 1.5", [false, true, null]],
    ["Number(id) / 2", [0.5, 1, null]],
    ["col('unit cost') * qty", [3, 0, null]],
    ["day >= '2024-01-01'", [true, false, null]],
    ["year(day) + round(price, 0)", [2084, 2024, null]],
    ["array(qty, 1).length", [2, 2, 2]],
    ["null + 1", [null, null, null]],
  ])("%s", (text, expected) => {
    for (const ansi of [false, true]) expect([...values(text, {}, { ansi })]).toEqual(expected);
  });

  test.each([
    ["qty * $p", 1.5, 3],
    ["qty + $p", "x", "2x"],
    ["name + param('p')", 1e21, "ab1e+21"],
    ["id + $p", 2, 3n],
    ["id < $p", 1.5, true],
    ["qty < 0 ? qty : $p", 0.5, 0.5],
    ["day > $p", "2024-02-29", true],
    ["$p === null", 3, false],
    ["[$p, 7].includes(qty)", 2, true],
  ])("takes a parameter: %s", (text, p, expected) => {
    expect(values(text, { p })[0]).toBe(expected);
  });

  test("filters, and aggregates with the caller's functions", () => {
    const twice = defineFunction({ name: "twice", args: ["double"], returns: "double", evaluate: (x) => 2 * x });
    const query = from(schema)
      .where(js("price * qty > 100 || name !== 'EU'"))
      .agg({ mean: js("sum(twice(price)) / Number(count())") });
    expect(rows(query, sales, { functions: [twice] })).toEqual([{ mean: 60.5 }]);
  });

  test("names an unaliased column after the expression", () => {
    expect(Object.keys(rows(from(schema).select(js("Math.abs(-qty) + name.length")), sales)[0])).toEqual([
      "(Math.abs((-qty)) + name.length)",
    ]);
  });

  const total = defineAggregate({
    name: "total",
    args: { x: "bigint" },
    slots: { t: { type: "bigint", initial: js("0n"), update: js("t + x"), merge: js("left.t + right['t']") } },
    result: js("t"),
  });
  const totalling = () => compile("SELECT total(id) AS t FROM sales", { schema: { id: "bigint" }, functions: [total] });

  test("defines an aggregate that merges", () => {
    const kernel = totalling();
    const [a, b] = [kernel.start(), kernel.start()];
    a.update(sales);
    b.update([{ id: 2n ** 60n }]);
    a.merge(b);
    expect(a.finish().toRows()).toEqual([{ t: 2n ** 60n + 3n }]);
  });

  test("never wraps a bigint total", () => {
    expect(failureOf(() => totalling().run({ id: [2n ** 62n, 2n ** 62n] })).code).toBe("ARITHMETIC_OVERFLOW");
    const many = { id: new BigInt64Array(10_000).fill(2n ** 50n) };
    expect(failureOf(() => totalling().run(many)).code).toBe("ARITHMETIC_OVERFLOW");
  });

  test("compares dates as text outside the years of four digits", () => {
    const query = from({ day: "date" }).select(js("date_add(day, 1) > day"));
    expect(value(query, [{ day: "9999-12-31" }])).toBe(false);
  });

  test.each([
    ["1 + (id * 2)", "DATATYPE_MISMATCH", "id * 2", "Number(x)"],
    ["Math.abs(id)", "DATATYPE_MISMATCH", "Math.abs(id)", "Number(x)"],
    ["id === 1", "DATATYPE_MISMATCH", "id === 1", "1n"],
    ["[1].includes(id)", "DATATYPE_MISMATCH", "[1].includes(id)", "1n"],
    ["name && qty > 0", "DATATYPE_MISMATCH", "name && qty > 0", "Boolean(x)"],
    ["col('unit cost') + 1", "DATATYPE_MISMATCH", "col('unit cost') + 1", "Number(x)"],
    ["qty.trim()", "DATATYPE_MISMATCH", "qty.trim()", "String(x)"],
    ["name.trim(1)", "WRONG_NUM_ARGS", "name.trim(1)", "0 arguments"],
    ["1 + prise", "UNRESOLVED_COLUMN", "prise", "price"],
    ["fetch(name)", "UNRESOLVED_ROUTINE", "fetch(name)", "fetch"],
    ["id / 0n", "DIVIDE_BY_ZERO", "id / 0n", "divisor"],
    ["id * 9223372036854775807n", "ARITHMETIC_OVERFLOW", "id * 9223372036854775807n", "Number(x)"],
    ["BigInt(price)", "CAST_INVALID_INPUT", "BigInt(price)", "Math.trunc"],
    ["name.repeat(1e9)", "LIMIT_EXCEEDED", "name.repeat(1e9)", "count"],
  ])("fails with a place and a remedy: %s", (text, code, fragment, remedy) => {
    const error = failureOf(() => values(text));
    expect(error.code).toContain(code);
    expect(text.slice(error.span?.start, error.span?.end)).toBe(fragment);
    expect(error.message).toContain(remedy);
  });

  test("runs the deepest and the longest that it accepts", () => {
    expect(values(`qty${" / 1".repeat(198)}`)[0]).toBe(2);
    expect(values(`${"qty ? 1 : ".repeat(198)}0`)[1]).toBe(0);
    expect(values(Array.from({ length: 500 }, (_, i) => `qty === ${i + 1}`).join(" || "))[0]).toBe(true);
  });
});

test("keeps the text out of the generated code", () => {
  const query = from(schema).select(js("(name + '*/ throw 1').slice(qty) < String(id % 2n)"));
  expect(() => assertSealed(compile(query, { engine: "compiled" }).source)).not.toThrow();
});

test.each([
  ["1 + (x = 1)", "x = 1"],
  ["x++", "x++"],
  ["f(() => 1)", "() => 1"],
  ["this.length", "this"],
  ["globalThis", "globalThis"],
  ["process.env", "process.env"],
  ["eval('1')", "eval('1')"],
  ["Date(x)", "Date(x)"],
  ["new Date()", "new Date()"],
  ["import('x')", "import('x')"],
  ["s.constructor('1')", "constructor"],
  ["s.__proto__", "s.__proto__"],
  ["s[0]", "s[0]"],
  ["s?.length", "s?.length"],
  ["Math.random()", "random"],
  ["Math.length", "Math.length"],
  ["Math.max(...x)", "...x"],
  ["s.replace(/a/, '')", "/a/"],
  ["typeof x", "typeof x"],
  ["x in y", "x in y"],
  ["f`x`", "f`x`"],
  ["[1, , 2].includes(x)", "[1, , 2].includes(x)"],
  ["x, y", "x, y"],
  ["x; y", "y"],
  ["if (x) y", "if (x) y"],
  ["x +* y", "*"],
  ["col(x)", "col(x)"],
  ["9223372036854775808n", "9223372036854775808n"],
  ["", ""],
])("refuses %s", (text, fragment) => {
  const { span, hint, message } = failureOf(() => js(text));
  expect(text.slice(span?.start, span?.end)).toBe(fragment);
  expect(message).toContain("^");
  expect(hint).toBeTruthy();
});

test.each([
  ["(", "x", ")"],
  ["!", "x", ""],
  ["", "x", " + 1"],
  ["", "x", ".trim()"],
  ["f(", "x", ")"],
])("refuses deep nesting of %s%s%s", (before, core, after) => {
  const text = before.repeat(50_000) + core + after.repeat(50_000);
  expect(failureOf(() => js(text)).code).toBe("NESTING_TOO_DEEP");
});

test("only a bundle that uses js holds acorn", async () => {
  const holdsAcorn = async (names) => {
    const stdin = { contents: `export { ${names} } from "./src/api/sinter.ts";`, resolveDir: "." };
    const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
    return outputFiles[0].text.includes("ecmaVersion");
  };
  expect([await holdsAcorn("compile, from"), await holdsAcorn("js")]).toEqual([false, true]);
});

onBothEngines("a long chain of operators", ({ value }) => {
  test("is not deep", () => {
    expect(value(from({ x: "double" }).select(js(Array(1000).fill("x").join(" + "))), [{ x: 2 }])).toBe(2000);
  });
});
