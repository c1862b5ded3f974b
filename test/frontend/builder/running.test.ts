import { expect, test } from "vitest";
import { col, count, factorial, from, param, product, range, sum } from "../../../src/api/sinter.ts";
import { onBothEngines } from "../../support/engines.ts";

const sales = from({ region: "string not null", price: "double", qty: "int" });
const data = { region: ["EU", "US", "EU", "EU"], price: [2.5, 3, null, 4], qty: [2, 5, 3, 0] };

onBothEngines("a built query", ({ rows }) => {
  test("filters, groups and sorts", () => {
    const built = sales
      .where(col("qty").gt(param("min")))
      .groupBy("region")
      .agg({ p: product("price"), q: product("qty"), n: count() })
      .orderBy(col("region").desc());
    expect(rows(built, data, { params: { min: 0 } })).toEqual([
      { region: "US", p: 3, q: 5n, n: 1n },
      { region: "EU", p: 2.5, q: 6n, n: 2n },
    ]);
  });

  test("runs its steps in the order written", () => {
    const positive = col("qty").gt(0);
    const sorted = sales.select("qty").orderBy("qty");
    expect(rows(sorted.limit(2).where(positive), data)).toEqual([{ qty: 2 }]);
    expect(rows(sorted.where(positive).limit(2), data)).toEqual([{ qty: 2 }, { qty: 3 }]);
  });

  test("counts with no input", () => {
    expect(rows(range(1, 8, 3).agg({ p: product("id") }))).toEqual([{ p: 28n }]);
  });

  test("groups by a constant, and not by a position", () => {
    expect(rows(sales.groupBy({ k: 2 }).agg({ s: sum("qty") }), data)).toEqual([{ k: 2, s: 10n }]);
  });

  test("finds an unaliased column by Spark's name for it", () => {
    const built = sales.select(factorial("qty")).where(col("factorial(qty)").gt(6));
    expect(rows(built, data)).toEqual([{ "factorial(qty)": 120n }]);
  });
});
