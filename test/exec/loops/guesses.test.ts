import { expect, test, vi } from "vitest";
import { compile, defineFunction } from "../../../src/api/sinter.ts";
import { thresholds } from "../../../src/exec/thresholds.ts";

const ROWS = thresholds.sampleRows + 5000;
const LATE = ROWS - 1234;

const filled = (Class, usual, late) => Class.from({ length: ROWS }, (_, row) => (row === LATE ? late : usual(row)));
const ints = (late) => filled(Int32Array, (row) => row % 7, late);
const longs = (late, scale = 1n) => filled(BigInt64Array, (row) => BigInt(row % 7) * scale, late);
const doubles = (late) => filled(Float64Array, () => 1, late);

const sliceOf = (columns, from, to) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.subarray(from, to)]));

const KEYS = "SELECT x, count(*) FROM t GROUP BY x ORDER BY x";
const FOLDED = "SELECT count(*), sum(x), max(x) FROM t WHERE x < 1000 AND x >= 0";
const FLOATING = "SELECT product(x), min(x), max(x) FROM t";

test.each([
  ["a larger key", KEYS, ints(7)],
  ["a negative key", KEYS, ints(-1)],
  ["a key too far away to index", KEYS, ints(2 ** 31 - 1)],
  ["a key whose low half is usual", KEYS, longs(2n ** 32n + 1n)],
  ["a key beyond the safe integers", KEYS, longs(2n ** 62n)],
  ["a value that a filter had been proved to keep", FOLDED, longs(1000n)],
  ["a negative value among large ones", "SELECT min(x), sum(x) FROM t", longs(-1n, 2n ** 36n)],
  ["a value that overflows a double", "SELECT max(x), avg(x), sum(x) FROM t", longs(2n ** 53n + 1n, 2n ** 36n)],
  ["a zero", FLOATING, doubles(-0)],
  ["an infinity", FLOATING, doubles(Number.POSITIVE_INFINITY)],
  ["a NaN", FLOATING, doubles(Number.NaN)],
])("%s after the sampled rows counts once, whole and in batches", (_, sql, x) => {
  const schema = `x ${{ Int32Array: "int", BigInt64Array: "bigint", Float64Array: "double" }[x.constructor.name]}`;
  const expected = compile(sql, { schema, engine: "interpreted" }).run({ x }).toRows();
  expect(compile(sql, { schema }).run({ x }).toRows()).toEqual(expected);
  const state = compile(sql, { schema }).start();
  for (let from = 0; from < ROWS; from += 4096) state.update(sliceOf({ x }, from, from + 4096));
  expect(state.finish().toRows()).toEqual(expected);
});

test("a caller's function sees each row once when a guess fails", () => {
  const evaluate = vi.fn((x) => x);
  const seen = defineFunction({ name: "seen", args: ["int"], returns: "int", evaluate });
  compile("SELECT x, sum(seen(x)) FROM t GROUP BY x", { schema: "x int", functions: [seen] }).run({ x: ints(99) });
  expect(evaluate.mock.calls.length).toBe(ROWS);
});

test("two states of one kernel can take turns with its input buffers", () => {
  const kernel = compile("SELECT k, sum(v) AS s FROM t GROUP BY k", { schema: "k int, v int" });
  const batch = (k, v) => ({ k: new Int32Array(5000).fill(k), v: new Int32Array(5000).fill(v) });
  const [a, b] = [kernel.start(), kernel.start()];
  for (let turn = 0; turn < 3; turn++) {
    a.update(batch(1, 1));
    b.update(batch(2, 10));
  }
  expect([a, b].map((state) => state.finish().toRows())).toEqual([[{ k: 1, s: 15_000n }], [{ k: 2, s: 150_000n }]]);
});
