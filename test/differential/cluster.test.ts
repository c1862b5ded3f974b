import { expect, test } from "vitest";
import { compile, defineReducer } from "../../src/api/sinter.ts";
import { AggregatorPropertySet, COUNT, groupby } from "../../src/api/xframes/index.ts";
import { bySuite } from "../support/slow.ts";
import { Tally } from "./check.ts";
import { Choices } from "./choices.ts";
import { runOnCluster } from "./cluster.ts";
import { assertAgreement } from "./shrink.ts";
import { drawTrial } from "./trials.ts";

test("a query that is cut into steps gives the one-process answer", async () => {
  const [choices, tally] = [Choices.fromSeed(9), new Tally()];
  for (let plan = 0; plan < bySuite({ quick: 40, slow: 150 }); plan++)
    await assertAgreement(drawTrial(choices, { cases: 2, routes: () => ["Spark steps"] }), { tally });
  expect(tally.answered).toBeGreaterThan(tally.cases / 4);
});

class Trail {
  steps = [];
}
const trail = defineReducer({
  name: "trail",
  args: ["int"],
  returns: "string",
  initial: () => new Trail(),
  update(state, x) {
    state.steps.push(x);
    return state;
  },
  result: ({ steps }) => steps.join(),
});
const schema = "k int, s string, x int";
const rows = Array.from({ length: 90 }, (_, i) => ({ k: i % 11 ? i % 7 : null, s: `s${i % 4}`, x: (i * 37) % 23 }));
const inputs = [rows.slice(0, 20), [], rows.slice(20)];
const sorted = (table) => table.toJSON().map(JSON.stringify).sort();
const moves = (outlets) => outlets.map(({ kind, keys, order }) => `${kind} ${(keys ?? order).length}`).join(", ");

test.each([
  ["SELECT x + 1 FROM t WHERE k > 2", "columns 0"],
  ["SELECT sum(x) FROM t", "states 0, columns 0"],
  ["SELECT k, s, sum(x) FROM t GROUP BY k, s HAVING count(*) > 3", "states 2, columns 0"],
  ["SELECT count(DISTINCT x) FROM t", "states 1, states 0, columns 0"],
  ["SELECT k, collect_list(DISTINCT x) FROM t GROUP BY k", "states 1, columns 0"],
  ["SELECT k, sum(x) AS n FROM t GROUP BY k ORDER BY n, k LIMIT 3 OFFSET 1", "states 1, states 0, columns 0"],
  ["SELECT max(n) FROM (SELECT k, count(*) AS n FROM t GROUP BY k) GROUP BY k", "states 1, columns 0"],
  ["SELECT count(*) FROM (SELECT k FROM t ORDER BY x)", "columns 1, states 0, columns 0"],
  ["SELECT trail(x) FROM t WHERE x > 5", "rows 0, columns 0"],
  ["SELECT trail(x) FROM t WHERE x > 50", "rows 0, columns 0"],
  ["SELECT k % 3, trail(x), sum(x) FROM t WHERE s <> 's1' GROUP BY k % 3", "rows 1, columns 0"],
  ["SELECT k, trail(x), count(DISTINCT s) FILTER (WHERE x > 3) FROM t GROUP BY k", "rows 1, columns 0"],
  ["SELECT s, trail(DISTINCT x), count(DISTINCT k) FROM t GROUP BY s", "states 1, columns 0"],
  ["SELECT k, trail(x) FROM (SELECT k, x FROM t ORDER BY s DESC) GROUP BY k", "columns 1, rows 1, columns 0"],
  ["SELECT k, trail(m) FROM (SELECT k, max(x) AS m FROM t GROUP BY k) GROUP BY k", "states 1, columns 0"],
])("%s moves %s", (sql, expected) => {
  const kernel = compile(sql, { schema, functions: [trail] });
  const { table, outlets } = runOnCluster(kernel, inputs, { flushes: true });
  expect(sorted(table)).toEqual(sorted(kernel.run(rows)));
  expect(moves(outlets)).toBe(expected);
});

test.each([
  ["SELECT * FROM t WHERE x > 2", "k"],
  ["SELECT * FROM t ORDER BY x", ["s", "k"]],
  ["SELECT * FROM t LIMIT 30", "s"],
  ["SELECT * FROM t WHERE x > 50", []],
])("groupby after %s, by %j", (sql, keys) => {
  const listed = new AggregatorPropertySet((group) => Array.from(group, ({ x }) => x).join(), "string", "listed", 0);
  const operations = [[listed, []], COUNT];
  const kernel = compile(sql, { schema });
  const { table } = runOnCluster(kernel, inputs, { groupby: { keys, operations } });
  expect(sorted(table)).toEqual(sorted(groupby(kernel.run(rows), keys, operations)));
});
