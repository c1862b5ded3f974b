/** Compiled queries over strings that are held as UTF-8, against the interpreter over plain rows. */

import { expect, test } from "vitest";
import { compile, Table } from "../../../src/api/sinter.ts";
import { contentsOf } from "../../../src/columns/contents.ts";
import { Choices } from "../../differential/choices.ts";
import { runOnCluster } from "../../differential/cluster.ts";
import { outcomeOf } from "../../differential/outcomes.ts";
import { failureOf } from "../../support/engines.ts";
import { bySuite } from "../../support/slow.ts";
import { LOW_THRESHOLDS, withThresholds } from "../../support/thresholds.ts";
import { ASCII_PIECES, ILL_FORMED, storagesOf, storedAs } from "../../support/utf8.ts";
import { AGGREGATIONS, drawRows, PARAMS, QUERIES, SCHEMA, SORTS, storageFor } from "../../support/utf8-queries.ts";

const options = { params: PARAMS };
const kernelsOf = (sql, more = {}) =>
  ["compiled", "interpreted"].map((engine) => compile(sql, { schema: SCHEMA, engine, ...more }));

/** Comparing text is several times faster than `toEqual`, which is left to show the difference. */
function expectSame(run, expected) {
  const actual = outcomeOf(run);
  const textOf = ({ rows, code }) => code ?? JSON.stringify(rows, (_, x) => (typeof x === "bigint" ? `${x}n` : x));
  if (textOf(actual) !== textOf(expected)) expect(actual).toEqual(expected);
}

function answerOf(oracle, rows) {
  const outcome = outcomeOf(() => oracle.run(rows, options));
  expect(outcome.rows?.length, outcome.code).toBeGreaterThan(0);
  return outcome;
}

const inputs = [drawRows(0, 150), drawRows(1, 60, ASCII_PIECES)].map((rows) => [
  rows,
  storedAs(rows, SCHEMA, storageFor),
]);

test("the columns are held as the tests mean them to be", () => {
  for (const [, table] of inputs)
    expect(storagesOf(table).slice(1, 5)).toEqual(["utf8", "utf8", "dictionary", "objects"]);
});

test.each(Object.entries(QUERIES))("%s", (_, sql) => {
  const [kernel, oracle] = kernelsOf(sql);
  for (const [rows, table] of inputs) expectSame(() => kernel.run(table, options), answerOf(oracle, rows));
});

test("searching, measuring and grouping make no string", () => {
  const sql = "SELECT left(s, 2), sum(length(u)) FROM t WHERE n > 0 GROUP BY 1";
  const [[kernel], [[, table]]] = [kernelsOf(sql), inputs];
  expect(kernel.explain(table)).toContain("strings are hashed as UTF-8");
  const [search] = kernelsOf("SELECT count(*) FROM t WHERE s LIKE 'a%b' OR 'b' < s OR s = u OR contains(u, :text)");
  for (const one of [kernel, search])
    expect(one.sourceFor(table, options).split("pipeline2")[0]).not.toContain("decode");
  expect(kernelsOf("SELECT max(upper(s)) FROM t")[0].sourceFor(table)).toContain("decode");
});

test.each(Object.entries({ ...SORTS, ...AGGREGATIONS }))(
  "%s, by the strategies for large inputs",
  async (name, sql) => {
    const choices = Choices.fromSeed(name.length);
    const [[rows, table]] = inputs;
    const expected = answerOf(kernelsOf(sql)[1], rows);
    for (let trial = 0; trial < bySuite({ quick: 1, slow: 20 }); trial++) {
      const lowered = Object.entries(LOW_THRESHOLDS).map(([threshold, values]) => [threshold, choices.pick(values)]);
      await withThresholds(Object.fromEntries(lowered), () => {
        const [kernel] = kernelsOf(sql);
        for (let run = 0; run < 3; run++) expectSame(() => kernel.run(table, options), expected);
      });
    }
  },
);

test.each(Object.entries({ ...SORTS, ...AGGREGATIONS }))("%s, over batches of each storage in turn", (name, sql) => {
  const choices = Choices.fromSeed(name.length);
  const [kernel, oracle] = kernelsOf(sql);
  for (let trial = 0; trial < bySuite({ quick: 1, slow: 20 }); trial++) {
    const storages = [choices.pick(["dictionary", "objects", "utf8"]), "utf8", "dictionary", "objects", "utf8"];
    const pieces = storages.map((_, i) => drawRows(i, 20));
    const batches = pieces.map((rows, i) => storedAs(rows, SCHEMA, () => storages[i]));
    if ((name.length + trial) % 2 === 0) {
      pieces.splice(
        2,
        0,
        drawRows(9, 5).map((row, i) => ({ ...row, s: ILL_FORMED[i], u: ILL_FORMED[4 - i] })),
      );
      batches.splice(2, 0, Table.from(pieces[2], SCHEMA));
    }
    const expected = answerOf(oracle, pieces.flat());
    const stateOf = (some) => some.reduce((state, batch) => state.update(batch), kernel.start(options));
    const halves = () => [stateOf(batches.slice(0, 2)), stateOf(batches.slice(2))];

    const state = stateOf(batches.slice(0, 2));
    const early = state.finish();
    for (const batch of batches.slice(2)) state.update(batch);
    expectSame(() => state.finish(), expected);
    expectSame(() => early, answerOf(oracle, pieces.slice(0, 2).flat()));
    expectSame(
      () =>
        halves()
          .reduce((a, b) => a.merge(b))
          .finish(),
      expected,
    );
    expectSame(
      () =>
        halves()
          .map((half) => kernel.restore(half.serialize()))
          .reduce((a, b) => a.merge(b))
          .finish(),
      expected,
    );
    expectSame(() => runOnCluster(kernel, batches, { ...options, flushes: trial % 2 === 0 }).table, expected);
  }
});

test.each(["true", "id % 3 > 0"])("a loop that numbers strings first stops at a wrong guess, where %s", (condition) =>
  withThresholds({ sampleRows: 2, cachedKeys: 20 }, () => {
    const [[rows, table]] = inputs;
    const sql = `SELECT s, id DIV 8, count(*), max(u) FROM t WHERE ${condition} GROUP BY 1, 2 ORDER BY 1, 2`;
    const [kernel, oracle] = kernelsOf(sql);
    expectSame(() => kernel.run(table), answerOf(oracle, rows));
  }),
);

test("a result's strings go into the next query", () => {
  const [[rows, table]] = inputs;
  const groups = kernelsOf("SELECT s FROM t GROUP BY s")[0].run(table);
  expect(storagesOf(groups)).toEqual(["utf8"]);
  const next = compile("SELECT count(*), count(DISTINCT s) FROM t", { schema: "s string" });
  const distinct = BigInt(new Set(rows.map(({ s }) => s)).size);
  expect(outcomeOf(() => next.run(groups)).rows).toEqual([[distinct, distinct - 1n]]);
});

test.each(["", "DESC"])("offsets are not taken for the values of a sort key: %s", async (direction) => {
  const rows = Array.from({ length: 200 }, (_, id) => ({ id, s: String(((id * 37) % 200) * (direction ? 1e6 : 1)) }));
  const schema = "id int, s string";
  const [kernel, oracle] = kernelsOf(`SELECT id FROM t ORDER BY s ${direction} LIMIT 3`, { schema });
  await withThresholds({ firstSegmentRows: 2, longestSegmentRows: 4 }, () =>
    expectSame(() => kernel.run(storedAs(rows, schema)), answerOf(oracle, rows)),
  );
});

test.each([
  "CAST(1 DIV n AS string) < s",
  "CAST(1 DIV n AS string) = s",
  "s < CAST(1 DIV n AS string)",
  "d < left(u, 1 DIV n)",
  "d = left(u, 1 DIV n)",
  ":nothing = left(u, 1 DIV n)",
  "left(u, 1 DIV n) > d",
  "left(u, 1 DIV n) = s",
  "s = left(u, 1 DIV n)",
  "left(s, 1 DIV n)",
  "left(u, 1 DIV n) IS NULL",
  "contains(left(u, 1 DIV n), :nothing)",
  "substring(left(u, length(s)), 1 DIV n)",
])("a null and an error come in the same order in %s", (expression) => {
  const rows = [
    { id: 0, s: "a", u: "a", d: "a", p: "a", n: 1 },
    { id: 1, s: null, u: "b", d: null, p: null, n: 0 },
  ];
  const sql = expression.replaceAll("1 DIV n", "int(1 DIV n)");
  for (const query of [`SELECT ${sql} FROM t`, `SELECT ${sql}, count(*) FROM t GROUP BY 1 ORDER BY 1`]) {
    const [kernel, oracle] = kernelsOf(query, { ansi: true });
    expectSame(
      () => kernel.run(storedAs(rows, SCHEMA, storageFor), options),
      outcomeOf(() => oracle.run(rows, options)),
    );
  }
});

test.each([
  ["constant", "2", 150],
  ["fallible", "int(2 DIV (id + 1))", 25],
])("cuts by %s arguments nest deeply, in code of proportionate size", (_, position, depth) => {
  const nested = Array.from({ length: depth }).reduce((inner) => `substring(${inner}, ${position})`, "s");
  const [kernel, oracle] = kernelsOf(`SELECT ${nested} FROM t`, { ansi: true });
  const rows = drawRows(0, 5).map((row) => ({ ...row, s: row.s?.repeat(100) ?? null }));
  const table = storedAs(rows, SCHEMA, storageFor);
  expectSame(() => kernel.run(table), answerOf(oracle, rows));
  expect(kernel.sourceFor(table).length).toBeLessThan(5000 * depth);
});

test.each([
  "SELECT substring(s, 1, 299), count(*) FROM t GROUP BY 1",
  "SELECT count(DISTINCT substring(s, 1, 299)) FROM t",
  "SELECT id, max(s) FROM t GROUP BY id",
  "SELECT collect_list(s) FROM t",
  "SELECT s FROM t WHERE id > 0",
  "SELECT s FROM t WHERE id > 0 ORDER BY s",
])("the bytes of strings count against maxMemoryBytes in %s", (sql) => {
  const schema = "id int, s string";
  const table = storedAs(
    Array.from({ length: 2000 }, (_, id) => ({ id, s: String(id).padEnd(300) })),
    schema,
  );
  const run = (maxMemoryBytes) => compile(sql, { schema, engine: "compiled", maxMemoryBytes }).run(table);
  expect(failureOf(() => run(300_000)).code).toMatch(/LIMIT/);
  expect(run(5_000_000).numRows).toBeGreaterThan(0);
});

test("the prefix that a table's strings share changes no comparison, whatever the other string starts with", () => {
  const schema = "id int, s string";
  const endings = ["", "\0", "a", "abc", "abcd", "abcde", "abcdf", "é", "😀", "~"];
  const tables = ["shop/é", "shop/è", "sh", ""].map((prefix) => {
    const rows = [null, ...endings.map((ending) => prefix + ending)].map((s, id) => ({ id, s }));
    return { rows, table: storedAs(rows, schema) };
  });
  expect(tables.map(({ table }) => contentsOf(table).batch.columns[1].heap.prefix.length)).toEqual([7, 7, 2, 0]);
  const kernelsFor = (sql) => ["compiled", "interpreted"].map((engine) => compile(sql, { schema, engine }));

  const [kernel, oracle] = kernelsFor(
    "SELECT s < :p AS a, :p >= s AS b, s > 'shop/éabcd' AS c, right(s, 2) <= :p AS d FROM t",
  );
  const others = ["s", "shop", "shop/", "shop/ê", "t", "shop/\ud800", ...tables[0].rows.map(({ s }) => s)];
  for (const { rows, table } of tables) {
    for (const p of others)
      expect(kernel.run(table, { params: { p } }).toRows()).toEqual(oracle.run(rows, { params: { p } }).toRows());
  }

  const extremes = kernelsFor("SELECT id % 3 AS k, min(s), max(s), max(substring(s, 6)) FROM t GROUP BY 1 ORDER BY 1");
  for (const first of tables) {
    for (const second of tables) {
      const [answer, expected] = extremes.map((own) =>
        own.start().update(first.table).update(second.table).finish().toRows(),
      );
      expect(answer).toEqual(expected);
    }
  }
});
