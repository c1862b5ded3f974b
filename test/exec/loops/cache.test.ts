/** Which loop reads a batch, and what a kernel keeps between runs. */

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { compile, defineFunction, Table } from "../../../src/api/sinter.ts";
import { thresholds } from "../../../src/exec/thresholds.ts";
import { LOW_THRESHOLDS, withThresholds } from "../../support/thresholds.ts";

const schema = "k int, v double";
const SUMS = "SELECT k, sum(v) AS s FROM t GROUP BY k ORDER BY k";
const keys = (length) => Int32Array.from({ length }, (_, i) => i % 2);
const sums = (length, value) => [0, 1].map((k) => ({ k, s: (length / 2) * value }));

/** Buffers take batches from 100 rows, and batches from 1,000 rows are read in place. */
const SCALED = { smallBatchRows: 100, largeBatchRows: 1000, dedicatedAfterRows: 400 };

/** How many times code is loaded while `action` runs. */
function loadsDuring(action) {
  const spy = vi.spyOn(globalThis, "Function");
  try {
    action();
    return spy.mock.calls.length;
  } finally {
    spy.mockRestore();
  }
}

test("the random trials lower every threshold", () => {
  expect(Object.keys(LOW_THRESHOLDS)).toEqual(Object.keys(thresholds));
});

test.each([
  ["new arrays", 200, false],
  ["a reused first column beside new ones", 200, true],
])("%s need no new code", (_, length, reuses) =>
  withThresholds(SCALED, () => {
    const kernel = compile(SUMS, { schema });
    const k = keys(length);
    const run = (value) => {
      const input = { k: reuses ? k : keys(length), v: new Float64Array(length).fill(value) };
      expect(kernel.run(input).toRows()).toEqual(sums(length, value));
    };
    expect(loadsDuring(() => [1, 2, 3, 4, 5, 6].forEach(run))).toBeGreaterThan(0);
    expect(loadsDuring(() => [7, 8, 9, 10].forEach(run))).toBe(0);
  }),
);

test("tables that share a column each keep their loop", () =>
  withThresholds(SCALED, () => {
    const kernel = compile(SUMS, { schema });
    const k = keys(2000);
    const inputs = [1, 2].map((value) => ({ k, v: new Float64Array(2000).fill(value) }));
    const runBoth = () => inputs.map((input) => kernel.run(input).toRows());
    expect(loadsDuring(() => [1, 2, 3].forEach(runBoth))).toBeGreaterThan(0);
    expect(loadsDuring(() => expect(runBoth()).toEqual([sums(2000, 1), sums(2000, 2)]))).toBe(0);
  }));

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function expectCollected(reference) {
  for (let attempt = 0; attempt < 5 && reference.deref(); attempt++) {
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
  }
  expect(reference.deref()).toBeUndefined();
}

test.each(
  [
    SUMS,
    "SELECT sum(v) FROM t WHERE k > 0",
    "SELECT v * 2 FROM t WHERE k > 0",
    "SELECT v FROM t ORDER BY v LIMIT 1",
  ].flatMap((sql) => [10, 200, 2000].flatMap((length) => ["columns", "table"].map((form) => [sql, length, form]))),
)("%s over %i rows as %s does not keep its input alive", (sql, length, form) =>
  withThresholds(SCALED, async () => {
    const kernel = compile(sql, { schema });
    const runAndWatch = () => {
      const columns = { k: keys(length), v: new Float64Array(length).fill(1) };
      const input = form === "table" ? Table.from(columns) : columns;
      for (let run = 0; run < 4; run++) kernel.run(input);
      return new WeakRef((input[Symbol.for("sinter.table.1")]?.batch.columns[1].values ?? columns.v).buffer);
    };
    await expectCollected(runAndWatch());
    expect(kernel.engine).toBe("compiled");
  }),
);

const COUNTS = Array.from({ length: 300 }, (_, i) => `count_if(s > '${i}')`);

test.each([
  ["alone", `SELECT ${COUNTS} FROM t`],
  ["beside a reused column", `SELECT k, ${COUNTS} FROM t GROUP BY k`],
])("a split loop does not keep a plain array alive that it read %s", (_, sql) =>
  withThresholds({ inPlaceStringRows: 2 }, async () => {
    const kernel = compile(sql, { schema: "k int, s string" });
    const k = keys(10);
    const runAndWatch = () => {
      const s = Array(10).fill("a");
      kernel.run({ k, s });
      return new WeakRef(s);
    };
    await expectCollected(runAndWatch());
    expect(kernel.explain({ k, s: Array(10).fill("a") })).toContain("split into functions");
  }),
);

test("a function may run the kernel that calls it", () =>
  withThresholds(SCALED, () => {
    const inner = { k: keys(200), v: new Float64Array(200).fill(1) };
    const nested = defineFunction({
      name: "nested",
      args: ["double"],
      returns: "double",
      evaluate: (v) => (v === 2 ? kernel.run(inner).toRows()[0].s / 50 : v),
    });
    const kernel = compile("SELECT k, sum(nested(v)) AS s FROM t GROUP BY k ORDER BY k", {
      schema,
      functions: [nested],
    });
    for (let run = 0; run < 3; run++)
      expect(kernel.run({ k: keys(200), v: new Float64Array(200).fill(2) }).toRows()).toEqual(sums(200, 2));
  }));
