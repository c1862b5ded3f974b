import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../../src/api/sinter.ts";
import { quickselect } from "../../../src/core/collections/quickselect.ts";
import { onBothEngines } from "../../support/engines.ts";

it("selects the value that sorting puts at a rank", () => {
  const lists = fc.array(fc.oneof(fc.nat(3), fc.integer(), fc.constant(Infinity)), { minLength: 1, size: "large" });
  const agrees = fc.property(lists, fc.nat(), (list, position) => {
    const [values, rank] = [Float64Array.from(list), position % list.length];
    const sorted = values.toSorted();
    quickselect(values, values.length, rank);
    expect(values[rank]).toBe(sorted[rank]);
    expect(values.slice(0, rank).sort()).toEqual(sorted.slice(0, rank));
  });
  fc.assert(agrees, { seed: 1 });
});

it("keeps one list for all the percentiles of a column", () => {
  const sql = "SELECT median(x), percentile(x, 0.9), percentile_disc(0.1) WITHIN GROUP (ORDER BY x DESC) FROM t";
  const source = compile(sql, { schema: { x: "double" } }).sourceFor([{ x: 1 }]);
  expect(source.match(/log\.reserve/g)).toHaveLength(1);
});

onBothEngines("percentiles", ({ value }) => {
  it.each([33, 1025, 20_001])("of %i shuffled values are exact, for few percentages and for many", (count) => {
    const rows = Array.from({ length: count }, (_, i) => ({ x: (i * 7919) % count }));
    for (const steps of [2, 16]) {
      const percentages = Array.from({ length: steps + 1 }, (_, i) => 1 - i / steps);
      expect(value(`SELECT percentile(x, array(${percentages})) FROM t`, rows)).toEqual(
        percentages.map((p) => p * (count - 1)),
      );
    }
  });
});
