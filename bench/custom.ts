/** Times user-defined aggregates and functions against equivalent queries that use built-in ones. */

import { addAggregateFunction, table as arqueroTable } from "arquero";
import { checkEqual } from "./answers.ts";
import { answerOf, schemaOf, tableFor } from "./contenders/sinter.ts";
import { timeInterleaved } from "./measure.ts";
import { count, figure, printTable } from "./report.ts";
import { compile, defineAggregate, defineFunction, defineReducer } from "./sinter.ts";
import { type Answer, pruneColumns, type Settings } from "./suite.ts";
import { h2oData } from "./suites/h2o-data.ts";

const adding = (name: string, type: string, term: string) => ({
  [name]: { type, initial: "0", update: `${name} + ${term}`, merge: `left.${name} + right.${name}` },
});

const functions = [
  defineAggregate({
    name: "geomean",
    args: { x: "double" },
    slots: { ...adding("logs", "double", "ln(x)"), ...adding("n", "bigint", "1") },
    result: "exp(logs / n)",
  }),
  defineAggregate({
    name: "weighted",
    args: { x: "double", w: "double" },
    slots: { ...adding("top", "double", "x * w"), ...adding("bottom", "double", "w") },
    result: "top / bottom",
  }),
  defineReducer({ name: "total", args: ["double"], returns: "double", initial: () => 0, update: (sum, x) => sum + x }),
  defineFunction({ name: "taxed", args: ["double"], returns: "double", evaluate: (x) => x * 1.2 }),
];

const PAIRS = [
  { form: "declared aggregate", own: "geomean(g)", builtIn: "exp(avg(ln(g)))" },
  { form: "declared aggregate", own: "weighted(v3, v1)", builtIn: "sum(v3 * v1) / sum(v1)" },
  { form: "reducer", own: "total(v3)", builtIn: "sum(v3)", arquero: "op.total(d.v3)" },
  { form: "function", own: "sum(taxed(v3))", builtIn: "sum(v3 * 1.2)" },
];

export async function custom(settings: Settings): Promise<void> {
  const data = pruneColumns(h2oData(settings.rows), "id4, v1, v3, g");
  addAggregateFunction("total", {
    param: [1, 0],
    create: () => ({
      init: (state: { total: number }) => {
        state.total = 0;
      },
      add: (state: { total: number }, x: number) => {
        state.total += x;
      },
      value: (state: { total: number }) => state.total,
    }),
  } as never);
  const table = tableFor(data);
  const peer = arqueroTable({ id4: data.columns.id4, v3: data.columns.v3 });

  const rows: string[][] = [];
  for (const { form, own, builtIn, arquero } of PAIRS) {
    const runs = [own, builtIn].map((call) => {
      const kernel = compile(`SELECT id4, ${call} FROM x GROUP BY id4`, { schema: schemaOf(table), functions });
      return (): Answer => answerOf(kernel.run(table));
    });
    if (arquero) {
      runs.push(() => {
        const result = peer.groupby("id4").rollup({ value: arquero });
        return [result.array("id4"), result.array("value")];
      });
    }
    for (const run of runs) checkEqual(run(), runs[1](), 1, own);
    const [ours, theirs, arqueros = Number.NaN] = await timeInterleaved(runs);
    rows.push([form, own, builtIn, ...[ours, theirs, ours / theirs, arqueros].map(figure)]);
  }
  const header = ["form", "own", "built-in", "own (ms)", "built-in (ms)", "ratio", "arquero (ms)"];
  printTable(`custom: ${count(data.rows)} rows by id4; the answers are equal`, header, rows);
}
