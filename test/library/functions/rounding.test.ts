import fc from "fast-check";
import { expect, it } from "vitest";
import { roundDigits, roundFloating } from "../../../src/core/values/rounding.ts";
import { onBothEngines } from "../../support/engines.ts";

it("rounds by arithmetic exactly as by digits, at halves and beside them", () => {
  const halves = fc.tuple(fc.bigInt(-(10n ** 15n), 10n ** 15n), fc.integer({ min: 0, max: 15 }));
  const nudges = fc.constantFrom(1, 1 + Number.EPSILON, 1 - Number.EPSILON);
  const scales = fc.integer({ min: -14, max: 14 });
  fc.assert(
    fc.property(halves, nudges, scales, fc.boolean(), ([digits, cut], nudge, scale, toEven) => {
      const value = Number(`${digits / 10n ** BigInt(cut)}.5e${-scale}`) * nudge;
      const factor = Number(`1e${Math.abs(scale)}`);
      expect(roundFloating(value, scale, factor, toEven, false)).toBe(roundDigits(value, scale, toEven, false));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

onBothEngines("rounded keys", ({ query }) => {
  const input = { x: Float64Array.of(-10.5, -0.25, 0, 9.99, 10, 25) };
  const counts = (key) =>
    query(`SELECT ${key} AS k, count(*) AS n FROM t GROUP BY ${key} ORDER BY k`, input)
      .toRows({ bigint: "number" })
      .map(({ k, n }) => `${k}: ${n}`);

  it.each([
    ["floor(x / 10)", ["-2: 1", "-1: 1", "0: 2", "1: 1", "2: 1"]],
    ["round(x, -1)", ["-10: 1", "0: 2", "10: 2", "30: 1"]],
    ["pmod(ceil(x), 10)", ["0: 5", "5: 1"]],
    ["width_bucket(x, 0, 20, 2)", ["0: 2", "1: 2", "2: 1", "3: 1"]],
  ])("groups by %s", (key, expected) => expect(counts(key)).toEqual(expected));

  it("skips the infinity that lies under a null quotient", () => {
    const table = query("SELECT floor(1 / n, 1) AS v FROM t", { n: [4, null, 8] }, { schema: { n: "int" } });
    expect(table.column("v").toArray()).toEqual(["0.2", null, "0.1"]);
  });
});
