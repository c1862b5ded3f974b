/** Times queries on row objects and on Arrow tables. */

import * as flechette from "@uwdata/flechette";
import * as apache from "apache-arrow";
import { from as arqueroFrom, type ColumnTable, op } from "arquero";
import { checkEqual } from "./answers.ts";
import { answerOf, schemaOf, tableFor } from "./contenders/sinter.ts";
import { timeInterleaved } from "./measure.ts";
import { count, figure, printTable, printTimes } from "./report.ts";
import { buildsOf, compile, importEntry } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import { plainColumns, pruneColumns, type Query, type Run, type Settings } from "./suite.ts";
import { h2o } from "./suites/h2o.ts";
import { h2oData } from "./suites/h2o-data.ts";

/** The selected queries among H2O's first five. */
export const basicQueries = ({ queries }: Settings): Query[] =>
  h2o.queries.filter(({ name }) => /^q[1-5]$/.test(name) && queries.includes(name));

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

const MAX_ROW_OBJECTS = 1_000_000;

/** Every timing starts from the same array of objects. The contenders are the builds, `loop` and `arquero`. */
export async function timeRowObjects(settings: Settings, { withArquero }: { withArquero: boolean }) {
  const rows = Math.min(settings.rows, MAX_ROW_OBJECTS);
  const { id1, id3, v3 } = plainColumns(pruneColumns(h2oData(rows), "id1, id3, v3"));
  const query = { name: "row objects", sql: "SELECT key, sum(value) FROM x GROUP BY key", keys: 1 };
  const timings: { rows: number; groups: number; times: Times }[] = [];
  for (const keys of [id1, id3] as string[][]) {
    const sales = keys.map((key, row): Sale => ({ key, value: v3[row] as number }));
    const runs: Record<string, Run> = {};
    for (const [build, root] of buildsOf(settings.baseline)) {
      const kernel = (await importEntry(".", root)).compile(query.sql, { schema: "key string, value double" });
      runs[build] = { run: () => kernel.run(sales), answer: answerOf };
    }
    runs.loop = {
      run: () => sumByKey(sales),
      answer: (groups: ReturnType<typeof sumByKey>) => [
        [...groups.keys()],
        Array.from(groups.values(), ({ sum }) => sum),
      ],
    };
    if (withArquero) {
      runs.arquero = {
        run: () =>
          arqueroFrom(sales)
            .groupby("key")
            .rollup({ sum: op.sum("value") }),
        answer: (result: ColumnTable) => [result.array("key"), result.array("sum")],
      };
    }
    timings.push({ rows, groups: new Set(keys).size, times: await timeRuns(query, runs) });
  }
  return timings;
}

export async function rowObjects(settings: Settings): Promise<void> {
  const timings = await timeRowObjects(settings, { withArquero: true });
  printTimes(
    `rows: ${count(timings[0].rows)} objects by a string; the answers are equal`,
    timings.map(({ groups, times }) => [`${count(groups)} groups`, times]),
  );
}

/** Both libraries read the same IPC bytes, in which strings are dictionaries. */
export async function arrowTables(settings: Settings): Promise<void> {
  const { rows } = settings;
  const data = h2oData(rows);
  const table = tableFor(data);
  const bytes = flechette.tableToIPC(flechette.tableFromArrays(plainColumns(data)), {}) as Uint8Array;
  const inputs = [table, flechette.tableFromIPC(bytes), apache.tableFromIPC(bytes)];
  const lines: string[][] = [];
  for (const { name, sql, keys } of basicQueries(settings)) {
    const runs = inputs.map((input) => {
      const kernel = compile(sql, { schema: schemaOf(table) });
      return () => kernel.run(input);
    });
    for (const run of runs.slice(1)) checkEqual(answerOf(run()), answerOf(runs[0]()), keys, name);
    const [own, ...others] = await timeInterleaved(runs);
    lines.push([name, ...[own, ...others, ...others.map((ms) => ms / own)].map(figure)]);
  }
  const header = ["query", "Table (ms)", "flechette (ms)", "apache (ms)", "flechette / Table", "apache / Table"];
  printTable(`arrow: ${count(rows)} rows; the answers are equal`, header, lines);
}
