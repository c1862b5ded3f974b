/** Times queries on CSV and Parquet files against DuckDB. */

import { statSync } from "node:fs";
import { open } from "node:fs/promises";
import { type DuckDBConnection, DuckDBInstance, type DuckDBMaterializedResult } from "@duckdb/node-api";
import { cached, literal } from "./cache.ts";
import { answerOf } from "./contenders/sinter.ts";
import { basicQueries } from "./inputs.ts";
import { count, figure, printTimes } from "./report.ts";
import { buildsOf, importEntry } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import { plainColumns, type Query, type Run, type Settings } from "./suite.ts";
import { h2oData } from "./suites/h2o-data.ts";

async function writeChunks(path: string, chunks: Iterable<string>): Promise<void> {
  const file = await open(path, "w");
  for (const chunk of chunks) await file.appendFile(chunk);
  await file.close();
}

const CHUNK_ROWS = 10_000;

function* h2oCsv(rows: number): Generator<string> {
  const { g, sign, ...columns } = plainColumns(h2oData(rows));
  const values = Object.values(columns);
  yield `${Object.keys(columns).join(",")}\n`;
  for (let from = 0; from < rows; from += CHUNK_ROWS) {
    const length = Math.min(CHUNK_ROWS, rows - from);
    yield Array.from({ length }, (_, i) => `${values.map((column) => column[from + i]).join(",")}\n`).join("");
  }
}

/** The query with the file in place of `x`, for Sinter and for DuckDB. */
export const statementsOn = (path: string, { sql, duckdb }: Query): string[] =>
  [sql, duckdb || sql].map((text) => text.replace("FROM x", () => `FROM ${literal(path)}`));

/** Times a query over the file `x` from opening the file to the answer, on one thread. */
export async function timeOnFile(
  duckdb: DuckDBConnection,
  path: string,
  query: Query,
  baseline?: string,
): Promise<Times> {
  const [sql, peerSql] = statementsOn(path, query);
  const runs: Record<string, Run> = {};
  for (const [build, root] of buildsOf(baseline)) {
    const { queryFiles } = await importEntry("./node", root);
    runs[build] = { run: () => queryFiles(sql, { threads: 1 }), answer: answerOf };
  }
  runs.duckdb = { run: () => duckdb.run(peerSql), answer: (result: DuckDBMaterializedResult) => result.getColumns() };
  return timeRuns(query, runs);
}

/** Both engines infer the types, and each timing opens the file again. DuckDB writes the Parquet file, with Snappy. */
export async function timeFiles(queries: readonly Query[], { rows, baseline }: Settings) {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const duckdb = await instance.connect();
  const csv = await cached(`h2o-${rows}.csv`, (path) => writeChunks(path, h2oCsv(rows)));
  const parquet = await cached(`h2o-${rows}.parquet`, (path) =>
    duckdb.run(`COPY (FROM ${literal(csv)}) TO ${literal(path)} (FORMAT parquet)`),
  );
  const timings: { format: string; bytes: number; query: string; times: Times }[] = [];
  for (const [format, path] of Object.entries({ CSV: csv, Parquet: parquet })) {
    for (const query of queries) {
      const times = await timeOnFile(duckdb, path, { ...query, name: `${format} ${query.name}` }, baseline);
      timings.push({ format, bytes: statSync(path).size, query: query.name, times });
    }
  }
  duckdb.closeSync();
  instance.closeSync();
  return timings;
}

export async function files(settings: Settings): Promise<void> {
  const queries = basicQueries(settings);
  if (queries.length === 0) return;
  const timings = await timeFiles(queries, settings);
  printTimes(
    `files: ${count(settings.rows)} rows, one thread; the answers are equal`,
    timings.map(({ format, bytes, query, times }) => [`${query}, ${figure(bytes / 1e6)} MB of ${format}`, times]),
  );
}
