/** Inputs as they arrive in memory: row objects, and Arrow tables. */

import * as flechette from "@uwdata/flechette";
import * as apache from "apache-arrow";
import { from as arqueroFrom, op } from "arquero";
import { checkEqual } from "./answers.ts";
import { schemaOf, tableFor } from "./contenders/sinter.ts";
import { inTurns } from "./measure.ts";
import { figure, printTable } from "./report.ts";
import { compile, type Table } from "./sinter.ts";
import { type Answer, plainColumns } from "./suite.ts";
import { h2o } from "./suites/h2o.ts";
import { h2oData } from "./suites/h2o-data.ts";

export const H2O_QUERIES = h2o.queries.filter(({ name }) => /^q[1-5]$/.test(name));

export const answerOf = (result: Table): Answer => result.schema.map((_, i) => result.column(i).toArray());

interface Sale {
  readonly key: string;
  readonly value: number;
}

function sumByKey(sales: readonly Sale[]): Map<string, { sum: number }> {
  const groups = new Map<string, { sum: number }>();
  for (const { key, value } of sales) {
    const group = groups.get(key);
    if (group) group.sum += value;
    else groups.set(key, { sum: value });
  }
  return groups;
}

/** Every timing starts from the same array of objects. */
export async function rowObjects(rows: number): Promise<void> {
  const { id1, id3, v3 } = plainColumns(h2oData(rows));
  const kernel = compile("SELECT key, sum(value) FROM x GROUP BY key", { schema: "key string, value double" });
  const lines: string[][] = [];
  for (const keys of [id1, id3] as string[][]) {
    const sales = keys.map((key, row): Sale => ({ key, value: v3[row] as number }));
    const ours = () => kernel.run(sales);
    const loop = () => sumByKey(sales);
    const arquero = () =>
      arqueroFrom(sales)
        .groupby("key")
        .rollup({ sum: op.sum("value") });

    const [groups, peer] = [loop(), arquero()];
    const expected = [[...groups.keys()], Array.from(groups.values(), ({ sum }) => sum)];
    checkEqual(answerOf(ours()), expected, 1, "sinter");
    checkEqual([peer.array("key"), peer.array("sum")], expected, 1, "arquero");
    const [ms, loopMs, arqueroMs] = await inTurns([ours, loop, arquero]);
    lines.push([
      groups.size.toLocaleString("en-US"),
      ...[ms, loopMs, arqueroMs, ms / loopMs, arqueroMs / ms].map(figure),
    ]);
  }
  const header = ["groups", "sinter (ms)", "Map loop (ms)", "arquero (ms)", "sinter / loop", "arquero / sinter"];
  printTable(`rows: ${rows.toLocaleString("en-US")} objects by a string; the answers are equal`, header, lines);
}

/** Both libraries read the same IPC bytes, in which strings are dictionaries. */
export async function arrowTables(rows: number): Promise<void> {
  const data = h2oData(rows);
  const table = tableFor(data);
  const bytes = flechette.tableToIPC(flechette.tableFromArrays(plainColumns(data)), {}) as Uint8Array;
  const inputs = [table, flechette.tableFromIPC(bytes), apache.tableFromIPC(bytes)];
  const lines: string[][] = [];
  for (const { name, sql, keys } of H2O_QUERIES) {
    const runs = inputs.map((input) => {
      const kernel = compile(sql, { schema: schemaOf(table) });
      return () => kernel.run(input);
    });
    for (const run of runs.slice(1)) checkEqual(answerOf(run()), answerOf(runs[0]()), keys, name);
    const [own, ...others] = await inTurns(runs);
    lines.push([name, ...[own, ...others, ...others.map((ms) => ms / own)].map(figure)]);
  }
  const header = ["query", "Table (ms)", "flechette (ms)", "apache (ms)", "flechette / Table", "apache / Table"];
  printTable(`arrow: ${rows.toLocaleString("en-US")} rows; the answers are equal`, header, lines);
}
