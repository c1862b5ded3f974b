/** Emitted modules against the interpreter. */

import { expect, test } from "vitest";
import { compile, Table } from "../../src/api/sinter.ts";
import { emitTrials, Tally } from "../differential/check.ts";
import { Choices } from "../differential/choices.ts";
import { outcomeOf } from "../differential/outcomes.ts";
import { EMITTED_ROUTES } from "../differential/routes.ts";
import { assertAgreement } from "../differential/shrink.ts";
import { drawTrial } from "../differential/trials.ts";
import { bySuite } from "../support/slow.ts";
import { emitTogether } from "./modules.ts";

test("random queries agree, whole and in parts", async () => {
  const [choices, tally] = [Choices.fromSeed(1), new Tally()];
  const routes = () => Object.keys(EMITTED_ROUTES);
  const count = bySuite({ quick: 25, slow: 100 });
  const trials = choices.list(count, count, (i) => drawTrial(choices, { cases: 4, routes, rows: i % 25 ? 0 : 3000 }));
  const kernels = await emitTrials(trials);
  for (const [i, trial] of trials.entries()) await assertAgreement(trial, { tally, emitted: kernels[i] });
  expect(tally.answered).toBeGreaterThan(tally.cases / 4);
});

test("a state moves between packings, tiers and encodings", async () => {
  const schema = "s string, i int, l bigint, d decimal(12,2), x double, b boolean";
  const keys = ["s", "i", "l", "d", "x", "b", "b, s", "s, i", "i, l, s", "upper(s), i % 7", "x, b, d"];
  const queries = keys.map((key) => `SELECT ${key}, count(*), sum(l), min(s), max(d), sum(i) FROM t GROUP BY ${key}`);
  const kernels = await emitTogether(queries.map((sql) => [sql, { schema }]));
  const choices = Choices.fromSeed(1);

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
    for (let seed = 0; seed < bySuite({ quick: 2, slow: 6 }); seed++) {
      const inputs = [batch(), batch(), batch()];
      const whole = outcomeOf(() => inputs.reduce((state, input) => state.update(input), oracle.start()).finish());
      const run = { oracle, emitted: kernels[i](), query, inputs, plainInputs: inputs, whole, seed };
      EMITTED_ROUTES["emitted, in parts"](run);
      EMITTED_ROUTES["emitted, restored across engines"](run);
    }
  }
});

test("a key of a short decimal type may be computed as a bigint", async () => {
  const [schema, sql] = ["s string", "SELECT CAST(s AS decimal(5,2)) AS k FROM t GROUP BY k ORDER BY k"];
  const { run } = (await emitTogether([[sql, { schema }]]))[0]();
  expect(run({ s: ["1.5", "x", "1.50"] }).toRows()).toEqual([{ k: null }, { k: "1.50" }]);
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
