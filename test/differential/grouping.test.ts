/**
 * Random aggregations of strings, under low thresholds. They aim at the forms of a loop that random queries seldom reach,
 * and each test fails unless its forms were generated.
 */

import { expect, test, vi } from "vitest";
import { compile, Table } from "../../src/api/sinter.ts";
import { emitTogether } from "../codegen/modules.ts";
import { bySuite } from "../support/slow.ts";
import { LOW_THRESHOLDS, withThresholds } from "../support/thresholds.ts";
import { storedAs } from "../support/utf8.ts";
import { drawRows, SCHEMA as schema } from "../support/utf8-queries.ts";
import { Choices } from "./choices.ts";

/** What marks each form in a loop's source. */
const REUSED_TABLE_PROBE = "const displaced";
const EXTREME_LOG = "const extremes";
const SPLIT = "liveRows";
/** A loop that indexes directly, and reads the groups' arrays at each call. */
const GROWING = /^(?![\s\S]*grouping\.table)[\s\S]*const slot0 = frame\.vectors/;

const SPARSE_KEYS = ["id * 7919", "n", "id % 9 * 1e-3D", "id % 40 * 100000000000L"];
const STRING_KEYS = ["s", "u", "p", "left(u, 1)", "upper(s)"];
const CALLS = [
  ...["min(s)", "max(s)", "min(u)", "max(p)", "max(right(u, 2))", "min(substring(s, n))", "max(d)"],
  ...["min(s) FILTER (WHERE n > 0)", "max(u) FILTER (WHERE id % 2 = 0)", "max(DISTINCT s)", "count(DISTINCT u)"],
  ...["count(*)", "sum(id)", "sum(n * 4000000000L)", "last(s)"],
];
/** Enough work to split a loop. */
const MANY_CALLS = Array.from({ length: 120 }, (_, i) => `max(left(s, ${i})) FILTER (WHERE id % 7 <> ${i % 9})`);

function drawQuery(choices, keyChoices, calls = choices.list(1, 4, () => choices.pick(CALLS))) {
  const keys = [...new Set(choices.list(1, 3, () => choices.pick(keyChoices)))];
  const items = [...keys, ...calls].map((item, i) => `${item} AS c${i}`);
  const positions = keys.map((_, i) => i + 1);
  const where = choices.pick(["true", "id % 3 > 0", "u <> 'a'"]);
  return `SELECT ${items} FROM t WHERE ${where} GROUP BY ${positions} ORDER BY ${positions}`;
}

/** A table with ranges keeps one layout through a run, which lets the next run use its hash table again. */
const drawTable = (choices, rows) =>
  choices.oneIn(2)
    ? Table.from(rows, schema)
    : storedAs(rows, schema, () => choices.pick(["utf8", "utf8", "utf8", "dictionary", "objects"]));

/** Runs the kernel three times on one table, and then builds a state from batches that differ in their storage. */
function check(choices, sql, kernel) {
  const oracle = compile(sql, { schema, engine: "interpreted" });
  const pieces = choices.list(3, 4, () => drawRows(choices.below(1000), 1 + choices.below(40)));
  const table = drawTable(choices, pieces.flat());
  const expected = oracle.run(pieces.flat()).toRows();
  const results = [1, 2, 3].map(() => kernel.run(table));

  let state = kernel.start();
  for (const rows of pieces) {
    const batch = drawTable(choices, rows);
    if (choices.oneIn(3)) state.merge(kernel.start().update(batch));
    else state.update(batch);
    if (choices.oneIn(3)) state.finish();
    if (choices.oneIn(5)) state = kernel.restore(state.serialize());
  }
  // The results are read last, since a later run must not write into an earlier one's arrays.
  for (const result of [...results, state.finish()]) expect(result.toRows(), sql).toEqual(expected);
}

const drawThresholds = (choices) => ({
  ...Object.fromEntries(Object.entries(LOW_THRESHOLDS).map(([name, values]) => [name, choices.pick(values)])),
  cachedKeys: 2,
  smallDictionary: 0,
});

test.each([
  ["hashed keys", SPARSE_KEYS, undefined, 12, [REUSED_TABLE_PROBE, EXTREME_LOG]],
  ["string keys", STRING_KEYS, undefined, 12, [GROWING, EXTREME_LOG]],
  ["a split loop", ["u"], MANY_CALLS, 1, [SPLIT, GROWING, EXTREME_LOG]],
])("the engines agree on least and greatest strings, with %s", async (name, keys, calls, trials, marks) => {
  const choices = Choices.fromSeed(name.length);
  const loads = vi.spyOn(globalThis, "Function");
  try {
    for (let left = trials * bySuite({ quick: 1, slow: 15 }); left > 0; left--) {
      const sql = drawQuery(choices, keys, calls);
      await withThresholds(drawThresholds(choices), () =>
        check(choices, sql, compile(sql, { schema, engine: "compiled" })),
      );
    }
    const sources = loads.mock.calls.map((args) => args.at(-1));
    const isReached = sources.some((source) => marks.every((mark) => source.match(mark)));
    expect(isReached, `a loop with ${marks}`).toBe(true);
  } finally {
    loads.mockRestore();
  }
});

test("a reused hash table may have to grow", () =>
  withThresholds({ smallBatchRows: 1, cachedKeys: 2, directPositions: 0, chunkRows: 4 }, () => {
    const sql = "SELECT id % 300 * 7919 AS k, count(*), max(s) FROM t WHERE id < :end GROUP BY k ORDER BY k";
    const table = Table.from(drawRows(0, 900), schema);
    const [kernel, oracle] = ["compiled", "interpreted"].map((engine) => compile(sql, { schema, engine }));
    for (const end of [20, 20, 900, 10, 900]) {
      const options = { params: { end } };
      expect(kernel.run(table, options).toRows()).toEqual(oracle.run(table, options).toRows());
    }
  }));

test("emitted modules agree on least and greatest strings", async () => {
  const choices = Choices.fromSeed(1);
  const count = bySuite({ quick: 3, slow: 20 });
  const queries = choices.list(count, count, () => drawQuery(choices, [...STRING_KEYS, "n"]));
  const kernels = await emitTogether(queries.map((sql) => [sql, { schema }]));
  for (const [i, sql] of queries.entries()) check(choices, sql, kernels[i]());
});
