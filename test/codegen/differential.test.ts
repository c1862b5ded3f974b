/** Emitted modules against the interpreter. For a soak run, set DIFFERENTIAL_CASES and DIFFERENTIAL_SEED. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, Table } from "../../src/index.ts";
import { Choices, tapes } from "../differential/choices.ts";
import { datasets, forms, inputOf } from "../differential/data.ts";
import { assertSameParts, outcomeOf } from "../differential/outcomes.ts";
import { drawQuery } from "../differential/queries.ts";
import { emitTogether } from "./modules.ts";

const CASES = Number(process.env.DIFFERENTIAL_CASES ?? 200);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);

/** Each takes the kernel under test, the oracle, and an input in parts. */
const WAYS = {
  updated: (kernel, _, inputs, params) =>
    inputs.reduce((state, input) => state.update(input), kernel.start({ params })).finish(),
  merged: (kernel, _, inputs, params) =>
    inputs
      .map((input) => kernel.start({ params }).update(input))
      .reduce((state, other) => state.merge(other))
      .finish(),
  "handed back and forth": (kernel, oracle, inputs, params) =>
    inputs
      .reduce(
        (state, input, i) => (i % 2 ? kernel : oracle).restore(state.update(input).serialize()),
        kernel.start({ params }),
      )
      .finish(),
};

function assertAgree(label, kernel, oracle, inputs, query) {
  for (const [way, run] of Object.entries(WAYS)) {
    const [expected, actual] = [oracle, kernel].map((one) => outcomeOf(() => run(one, oracle, inputs, query.params)));
    assertSameParts(`${label}\n${way}`, expected, actual, { query });
  }
}

test("random queries agree, whole and in parts", async () => {
  const parts = fc.array(fc.tuple(fc.nat(100), forms), { minLength: 2, maxLength: 4 });
  const drawn = fc.noBias(fc.record({ data: datasets(3000), ansi: fc.boolean(), tape: tapes, parts }));
  const cases = fc.sample(drawn, { numRuns: CASES, seed: SEED }).map(({ data, ansi, tape, parts }) => {
    const query = drawQuery(Choices.fromTape(tape), data.fields, ansi);
    return { data, parts, query, options: { schema: data.schema, ansi } };
  });
  const kernels = await emitTogether(cases.map(({ query, options }) => [query.sql, options]));

  let answered = 0;
  for (const [i, { data, parts, query, options }] of cases.entries()) {
    const { sql, params } = query;
    const oracle = compile(sql, { ...options, engine: "interpreted" });
    const input = inputOf(data, parts[0][1], 0, data.length);
    const actual = outcomeOf(() => kernels[i]().run(input, { params }));
    // Only the library can bind a query again for a parameter of another type.
    if (["INVALID_SQL_ARG", "UNTYPED_PARAMETER"].includes(actual.code)) continue;
    const expected = outcomeOf(() => oracle.run(input, { params }));
    assertSameParts(`case ${i}: ${sql}`, expected, actual, { query });
    if (actual.rows?.length) answered++;

    const ends = parts.map(([percent]) => Math.round((percent / 100) * data.length)).sort((a, b) => a - b);
    const inputs = parts.map(([, form], part) => inputOf(data, form, ends[part - 1] ?? 0, ends[part]));
    assertAgree(`case ${i}: ${sql}`, kernels[i](), oracle, inputs, query);
  }
  expect(answered).toBeGreaterThan(CASES / 4);
});

test("a state moves between packings, tiers and encodings", async () => {
  const schema = "s string, i int, l bigint, d decimal(12,2), x double, b boolean";
  const keys = ["s", "i", "l", "d", "x", "b", "b, s", "s, i", "i, l, s", "upper(s), i % 7", "x, b, d"];
  const queries = keys.map((key) => `SELECT ${key}, count(*), sum(l), min(s), max(d), sum(i) FROM t GROUP BY ${key}`);
  const kernels = await emitTogether(queries.map((sql) => [sql, { schema }]));
  const choices = Choices.fromSeed(SEED);

  const batch = () => {
    const spread = [1, 9, 300, 2 ** 19, 2 ** 31][choices.below(5)];
    const [hasNulls, longScale] = [choices.below(4) === 0, choices.below(4) === 0 ? 1n << 30n : 1n];
    const column = (make) =>
      Array.from({ length: 300 }, () => {
        const number = Math.floor((choices.below(1000) / 500 - 1) * spread);
        return hasNulls && choices.below(5) === 0 ? null : make(number);
      });
    const columns = {
      s: column((n) => `k${n}`),
      i: column((n) => n),
      l: column((n) => BigInt(n) * longScale),
      d: column((n) => n / 4),
      x: column((n) => n / 2),
      b: column((n) => n > 0),
    };
    return choices.below(2) ? columns : Table.from(columns, schema);
  };

  for (const [i, sql] of queries.entries()) {
    const oracle = compile(sql, { schema, engine: "interpreted" });
    const query = { columns: oracle.schema.map(() => ({ rounds: false })) };
    for (let round = 0; round < 6; round++) assertAgree(sql, kernels[i](), oracle, [batch(), batch(), batch()], query);
  }
});

test("each large input gets its own answer, however often it is run", async () => {
  const [schema, sql] = ["k int, x int", "SELECT k, sum(x) AS total FROM t GROUP BY k"];
  const { run } = (await emitTogether([[sql, { schema }]]))[0]();
  const length = 70_000;
  for (let x = 1; x <= 6; x++) {
    const table = Table.from({ k: new Int32Array(length).fill(-x), x: new Int32Array(length).fill(x) }, schema);
    for (let again = 0; again < 3; again++) expect(run(table).toRows()).toEqual([{ k: -x, total: BigInt(x * length) }]);
  }
});

test("a pinned loop follows two large inputs in turn", async () => {
  const [schema, sql] = ["x int", "SELECT sum(x) AS total FROM t WHERE x > 0"];
  const { run } = (await emitTogether([[sql, { schema }]]))[0]();
  const inputs = [1, 2].map((x) => ({ x: new Int32Array(2 ** 22).fill(x) }));
  const totals = [0, 1, 0, 1].map((i) => run(inputs[i]).toRows()[0].total >> 22n);
  expect(totals).toEqual([1n, 2n, 1n, 2n]);
});

test("an array that is changed between runs is read again, even where the loop works on a copy", async () => {
  const [schema, sql] = ["l bigint, x double", "SELECT sum(l) AS l, sum(x) AS x FROM t"];
  const { run } = (await emitTogether([[sql, { schema }]]))[0]();
  const input = { l: new BigInt64Array(70_000), x: new Float64Array(70_000) };
  for (let n = 1; n <= 4; n++) {
    [input.l[0], input.x[0]] = [BigInt(n), n];
    expect(run(input).toRows()).toEqual([{ l: BigInt(n), x: n }]);
  }
});
