import { expect, test } from "vitest";
import { Table } from "../../src/api/sinter.ts";
import { failureOf, onBothEngines } from "../support/engines.ts";

onBothEngines("overflow at the very edge", ({ value }) => {
  test.each([
    ["tinyint", 2 ** 6],
    ["smallint", 2 ** 14],
    ["int", 2 ** 30],
  ])("a known range of %s that ends at %i keeps the check", (type, edge) => {
    const doubled = (x) => value("SELECT x + x FROM t", Table.from({ x: [x] }, { x: type }), { ansi: true });
    expect([doubled(edge - 1), doubled(-edge)]).toEqual([2 * edge - 2, -2 * edge]);
    for (const x of [edge, -edge - 1]) expect(failureOf(() => doubled(x)).code).toMatch(/ARITHMETIC_OVERFLOW/);
  });

  test.each(["", "-"])("a decimal total of %s10^38 is the first that does not fit", (sign) => {
    const nines = sign + "9".repeat(38);
    const total = (last) => value("SELECT sum(x) FROM t", { x: [nines, sign + last] }, { schema: "x decimal(38,0)" });
    expect([total("0"), total("1")]).toEqual([nines, null]);
  });
});
