/**
 * Times a new kernel on typed arrays that no kernel has seen, compile time included, against DuckDB on a loaded table.
 */

import { duckdb } from "./contenders/duckdb.ts";
import { answerOf, chunksOf, declaration } from "./contenders/sinter.ts";
import { withoutCompilationCache } from "./measure.ts";
import { count, figure, geometricMean, printTable } from "./report.ts";
import { buildsOf, importEntry } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import { type Dataset, plainColumns, pruneColumns, type Query, type Run, type Settings, toBatches } from "./suite.ts";
import { ARRAY_QUERIES, arraysData } from "./suites/arrays.ts";

/** The rows in a batch for each way of passing the input. The whole input goes to `run`, and batches go to `update`. */
export const BATCH_ROWS = { whole: undefined, "batches of 65,536": 65_536, "batches of 4,096": 4096 };

type Columns = ReturnType<typeof plainColumns>;

const copyOf = (data: Dataset): Columns =>
  Object.fromEntries(Object.entries(plainColumns(data)).map(([name, values]) => [name, values.slice()]));

async function newKernelRun(root: string, sql: string, data: Dataset, batchRows?: number): Promise<Run> {
  const { compile } = await importEntry(".", root);
  const options = { schema: declaration(data), engine: "compiled" } as const;
  let copies: Columns[] = [];
  return {
    setUp() {
      copies = (batchRows ? toBatches(data, batchRows) : [data]).map(copyOf);
    },
    run() {
      const batches = copies.splice(0);
      const kernel = compile(sql, options);
      if (!batchRows) return kernel.run(batches[0]);
      return batches.reduce((state, batch) => state.update(batch), kernel.start()).finish();
    },
    answer: answerOf,
    chunks: chunksOf,
  };
}

/** Each query's times, under the names `duckdb` and `BUILD, WAY`. */
export async function timeArrays(queries: readonly Query[], { rows, baseline }: Settings): Promise<Times[]> {
  const data = arraysData(rows);
  const peer = await duckdb(data);
  const times: Times[] = [];
  for (const query of queries) {
    const runs: Record<string, Run | undefined> = { duckdb: await peer.prepare(query) };
    for (const [way, batchRows] of Object.entries(BATCH_ROWS)) {
      for (const [build, root] of buildsOf(baseline))
        runs[`${build}, ${way}`] = await newKernelRun(root, query.sql, pruneColumns(data, query.sql), batchRows);
    }
    times.push(await withoutCompilationCache(() => timeRuns(query, runs)));
  }
  peer.close?.();
  return times;
}

export async function arrays(settings: Settings): Promise<Record<string, Times>> {
  const queries = ARRAY_QUERIES.filter(({ name }) => settings.queries.includes(name));
  if (queries.length === 0) return {};
  const times = await timeArrays(queries, settings);
  const ways = Object.keys(BATCH_ROWS);
  for (const [build] of buildsOf(settings.baseline)) {
    const ms = times.map((time) => ways.map((way) => time[`${build}, ${way}`]));
    const ratios = ms.map((row, q) => row.map((own) => times[q].duckdb / own));
    const summary = (name: string, summarise: (ratios: number[]) => number): string[] => [
      name,
      ...["duckdb", ...ways].map(() => ""),
      ...ways.map((_, w) => figure(summarise(ratios.map((row) => row[w])))),
    ];
    printTable(
      `arrays, ${build}: a new kernel on ${count(settings.rows)} new rows; the answers are equal`,
      ["query", "duckdb (ms)", ...ways.map((way) => `${way} (ms)`), ...ways.map((way) => `duckdb / ${way}`)],
      [
        ...queries.map(({ name }, q) => [name, ...[times[q].duckdb, ...ms[q], ...ratios[q]].map(figure)]),
        summary("geometric mean", geometricMean),
        summary("worst", (column) => Math.min(...column)),
      ],
    );
    const all = ratios.flat();
    console.log(`\nAll three ways: geometric mean ${figure(geometricMean(all))}, worst ${figure(Math.min(...all))}.`);
  }
  return Object.fromEntries(queries.map(({ name }, q) => [name, times[q]]));
}
