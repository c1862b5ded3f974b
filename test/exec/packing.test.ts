import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/api/sinter.ts";

test("keys that share a word come back exactly, up to the last value that it holds", () => {
  const radix = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 2 ** 31 }));
  const kernel = compile("SELECT a, b FROM t GROUP BY a, b ORDER BY a, b", { schema: "a bigint, b bigint" });
  const property = fc.property(radix, fc.integer(), (first, base) => {
    const second = Math.floor(2 ** 32 / first) - (first === 1 ? 2 : 0);
    const ends = (count) => [...new Set([0, 1, count >>> 1, count - 2, count - 1])].filter((n) => n >= 0 && n < count);
    const rows = ends(first).flatMap((a) => ends(second).map((b) => ({ a: a + base, b: b - base })));
    rows.sort((x, y) => x.a - y.a || x.b - y.b);
    expect(kernel.run(rows).toRows({ bigint: "number" })).toEqual(rows);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
