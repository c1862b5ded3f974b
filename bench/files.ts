/** Times queries on CSV and Parquet files against DuckDB, and measures the command's peak memory. */

import { spawnSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { type DuckDBConnection, DuckDBInstance, type DuckDBMaterializedResult } from "@duckdb/node-api";
import { checkEqual } from "./answers.ts";
import { cached, literal } from "./cache.ts";
import { answerOf } from "./contenders/sinter.ts";
import { basicQueries } from "./inputs.ts";
import { count, figure, printTable, printTimes } from "./report.ts";
import { buildsOf, importEntry, ROOT } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import { plainColumns, type Query, type Run, type Settings } from "./suite.ts";
import { h2oData } from "./suites/h2o-data.ts";

const COMMAND = `${ROOT}dist/bin/sinter.js`;

async function writeChunks(path: string, chunks: Iterable<string | Buffer>): Promise<void> {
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

/** Times a query over the file `x` from opening the file to the answer, on one thread. */
export async function timeOnFile(
  duckdb: DuckDBConnection,
  path: string,
  query: Query,
  baseline?: string,
): Promise<Times> {
  const [sql, peerSql] = [query.sql, query.duckdb || query.sql].map((text) =>
    text.replace("FROM x", () => `FROM ${literal(path)}`),
  );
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

const GROUPS = 1000;
/** The size of each file in bytes per row of `--rows`, which gives 200 MB and 2 GB at ten million rows. */
const BYTES_PER_ROW = [20, 200];
const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

/** The peak resident memory of the whole process, as the operating system counts it. */
export async function fileMemory({ rows }: Settings): Promise<void> {
  const line = (i: number): string =>
    `group ${i % GROUPS},${i},${(i % 9973) / 100},a note that the query leaves unread\n`;
  const chunk = Buffer.from(Array.from({ length: CHUNK_ROWS }, (_, i) => line(i)).join(""));
  const lines: string[][] = [];
  for (const bytes of BYTES_PER_ROW) {
    const chunks = Math.ceil((rows * bytes) / chunk.length);
    const path = await cached(`groups-${chunks}.csv`, (path) =>
      writeChunks(path, ["key,id,price,note\n", ...Array<Buffer>(chunks).fill(chunk)]),
    );
    try {
      const sql = `SELECT key, count(*) AS n, sum(price), max(id) FROM ${literal(path)} GROUP BY key`;
      const args = ["--import", REPORT_PEAK, COMMAND, "query", sql, "--format", "json"];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      const groups: { key: string; n: number }[] = JSON.parse(stdout);
      const keys = Array.from({ length: GROUPS }, (_, i) => `group ${i}`);
      const expected = [keys, keys.map(() => (chunks * CHUNK_ROWS) / GROUPS)];
      checkEqual([groups.map(({ key }) => key), groups.map(({ n }) => n)], expected, 1, path);
      lines.push([statSync(path).size / 1e6, chunks * CHUNK_ROWS, (Number(stderr) * 1024) / 1e6].map(figure));
    } finally {
      rmSync(path);
    }
  }
  const title = `file-memory: sinter query on a CSV file of ${figure(GROUPS)} groups; the counts are right`;
  printTable(title, ["file (MB)", "rows", "peak RSS (MB)"], lines);
}
