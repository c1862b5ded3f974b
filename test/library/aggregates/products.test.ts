import { expect, test } from "vitest";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const MAX = 2n ** 63n - 1n;

function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

onBothEngines("products", ({ compile, query, value }) => {
  const over = (call, type, x, options = {}) =>
    value(`SELECT ${call} FROM t`, { x }, { schema: { x: type }, ...options });

  /** The answer in every order, whole and cut in two at every place. */
  function everyWay(call, type, values) {
    const kernel = compile(`SELECT ${call} FROM t`, { schema: { x: type } });
    return permutations(values).flatMap((x) =>
      x.map((_, cut) => {
        const [left, right] = [x.slice(0, cut), x.slice(cut)].map((part) => kernel.start().update({ x: part }));
        return left.merge(right).finish().column(0).get(0);
      }),
    );
  }

  test.each([
    ["tinyint", [100, 100, null], 10000n, "bigint"],
    ["int", [65536, 65536], 2n ** 32n, "bigint"],
    ["bigint", [9007199254740993n, 3n], 27021597764222979n, "bigint"],
    ["float", [1.5, 2], 3, "double"],
    ["double", [-2, 0], -0, "double"],
    ["decimal(4,2)", ["1.50", "2.00"], 3, "double"],
  ])("product of %s", (type, x, expected, resultType) => {
    const table = query("SELECT product(x) FROM t", { x }, { schema: { x: type } });
    expect([table.column(0).get(0), table.schema[0].type]).toEqual([expected, resultType]);
  });

  test("product is null without a value, and pandas_product is 1", () => {
    for (const x of [[], [null]]) {
      expect(["int", "double"].map((type) => over("product(x)", type, x))).toEqual([null, null]);
      expect(["int", "double"].map((type) => over("pandas_product(x)", type, x))).toEqual([1n, 1]);
    }
    expect(over("pandas_product(x, false)", "double", [])).toBe(1);
  });

  test.each(["product(x)", "pandas_product(x)", "pandas_product(x, false)"])(
    "%s wraps, or fails under ansi",
    (call) => {
      expect(over(call, "bigint", [MAX, 2n])).toBe(-2n);
      expect(failureOf(() => over(call, "bigint", [MAX, 2n], { ansi: true })).code).toBe("ARITHMETIC_OVERFLOW");
      expect(over(call, "bigint", [-(2n ** 62n), 2n], { ansi: true })).toBe(-(2n ** 63n));
    },
  );

  test("a zero among finite inputs gives zero in any order and partitioning", () => {
    expect(new Set(everyWay("product(x)", "double", [1e200, 1e200, 0]))).toEqual(new Set([0]));
    expect(everyWay("product(x)", "double", [1e200, 1e200, 1e-200, 1e-200])).not.toContain(Number.NaN);
  });

  test("product follows IEEE 754 for infinities and NaN", () => {
    expect(new Set(everyWay("product(x)", "double", [Infinity, 0, 2]))).toEqual(new Set([Number.NaN]));
    expect(new Set(everyWay("product(x)", "double", [Number.NaN, 0]))).toEqual(new Set([Number.NaN]));
    expect(new Set(everyWay("product(x)", "double", [1e200, -1e200]))).toEqual(new Set([-Infinity]));
    expect(new Set(everyWay("product(x)", "double", [-Infinity, -2, 3]))).toEqual(new Set([Infinity]));
  });

  test("pandas_product keeps its range, and is exact where plain multiplication is", () => {
    for (const answer of everyWay("pandas_product(x)", "double", [1e200, -1e200, 1e-200]))
      expect(answer / -1e200).toBeCloseTo(1, 14);
    for (const answer of everyWay("pandas_product(x)", "double", [1e-200, 1e-200, 1e200]))
      expect(answer / 1e-200).toBeCloseTo(1, 14);
    expect(over("pandas_product(x)", "double", [2, 4])).toBe(8);
    expect(over("pandas_product(x)", "double", [5e-324, 2 ** 1000])).toBe(2 ** -74);
    expect(over("pandas_product(x)", "double", [1e200, 1e200])).toBe(Infinity);
  });

  test("a zero makes pandas_product +0 beside anything", () => {
    for (const answer of everyWay("pandas_product(x)", "double", [Number.NaN, -Infinity, -0, -3]))
      expect(answer).toBe(0);
    expect(over("pandas_product(x)", "double", [Number.NaN, 2])).toBeNaN();
  });

  test("without ignoreNA, a null wins over all else", () => {
    expect(new Set(everyWay("pandas_product(x, false)", "double", [0, null, Number.NaN]))).toEqual(new Set([null]));
    expect(over("pandas_product(x, false)", "bigint", [MAX, MAX, null], { ansi: true })).toBeNull();
    expect(failureOf(() => over("pandas_product(x, x > 0)", "int", [1])).code).toBe("DATATYPE_MISMATCH");
  });

  test("factorial is null outside 0 to 20, and is named for a later step", () => {
    const n = [0, 5, 20, 21, -1, null];
    for (const ansi of [false, true]) {
      const table = query(
        "SELECT `factorial(n)` AS f FROM (SELECT factorial(n) FROM t)",
        { n },
        { schema: "n int", ansi },
      );
      expect(table.column("f").toArray()).toEqual([1n, 120n, 2432902008176640000n, null, null, null]);
    }
  });
});
