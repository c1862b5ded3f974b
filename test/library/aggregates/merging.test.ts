import { expect, it } from "vitest";
import { onBothEngines } from "../../support/engines.ts";

const schema = { g: "int", x: "int", y: "double", l: "bigint", s: "string", b: "boolean" };

const ROWS = Array.from({ length: 150 }, (_, i) => ({
  g: i % 11 === 0 ? 1 : 0,
  x: i % 7 === 0 ? null : (i * 37) % 23,
  y: i % 5 === 0 ? null : ((i * i) % 13) + 0.1,
  l: [2n ** 62n, 2n ** 62n, -(2n ** 62n), -(2n ** 62n)][i % 4],
  s: i % 9 === 0 ? null : "abcde"[(i * 3) % 5],
  b: i % 4 > 0,
}));

const CALLS = [
  "try_sum(l)",
  "skewness(y), kurtosis(x), var_pop(y), skewness(0.1)",
  "corr(x, y), covar_samp(x, y), regr_intercept(y, x), regr_r2(0.1, x), regr_avgx(y, x)",
  "every(b), some(b), count_if(b), bit_and(l), bit_or(x), bit_xor(x)",
  "first(x), first(x, true), last(y), last(y, true), min_by(s, y), max_by(x, y), max_by(x, y, 3)",
  "median(x), percentile(x, array(0.1, 0.9)), percentile(y, 0.3, x), mode(s), collect_set(s)",
  "collect_list(x), listagg(s), listagg(x, ',') WITHIN GROUP (ORDER BY s DESC, b)",
];

const close = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
const valuesOf = (table) => table.toRows().map(Object.values);

onBothEngines("merging aggregates", ({ compile }) => {
  it.each(CALLS)("gives the one-pass answer of %s, and leaves the other state and earlier answers alone", (calls) => {
    const kernel = compile(`SELECT g, ${calls} FROM t GROUP BY g ORDER BY g`, { schema });
    const onePass = (rows) => valuesOf(kernel.run(rows)).map((row) => row.map(close));
    for (const cut of [0, 1, 2, 3, 40, 149]) {
      const [earlier, later] = [ROWS.slice(0, cut), ROWS.slice(cut)];
      const [left, right] = [earlier, later].map((rows) => kernel.start().update(rows));
      const before = left.finish();
      expect(valuesOf(left.merge(right).finish())).toEqual(onePass(ROWS));
      expect(valuesOf(left.update(ROWS).finish())).toEqual(onePass([...ROWS, ...ROWS]));
      expect(valuesOf(before)).toEqual(onePass(earlier));
      expect(valuesOf(right.finish())).toEqual(onePass(later));
      expect(valuesOf(right.merge(right).finish())).toEqual(onePass([...later, ...later]));
    }
  });

  it.each(CALLS)("leaves %s as it is when the other state has had no row", (calls) => {
    const kernel = compile(`SELECT ${calls} FROM t`, { schema });
    const expected = valuesOf(kernel.run(ROWS)).map((row) => row.map(close));
    expect(valuesOf(kernel.start().update(ROWS).merge(kernel.start()).finish())).toEqual(expected);
    expect(valuesOf(kernel.start().merge(kernel.start().update(ROWS)).finish())).toEqual(expected);
  });

  it("keeps merged values that are larger than any of its own rows could give", () => {
    const start = () => compile("SELECT sum(l), max(l) FROM t", { schema: "l bigint" }).start();
    const large = 2n ** 60n + 1n;
    const state = start().merge(start().update({ l: [large] }));
    expect(valuesOf(state.update({ l: [2n] }).finish())).toEqual([[large + 2n, large]]);
  });
});
