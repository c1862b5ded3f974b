/** From a file to the answer: the time against DuckDB's, and the command's memory. */

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import type * as Files from "../dist/src/hosts/node/index.js";
import { checkEqual } from "./answers.ts";
import { inTurns } from "./measure.ts";
import { answerOf, H2O_QUERIES } from "./pipelines.ts";
import { figure, printTable, progress } from "./report.ts";
import { plainColumns } from "./suite.ts";
import { h2oData } from "./suites/h2o-data.ts";

/** These paths hold from `bench/dist`, where this file runs. */
const CACHE = fileURLToPath(new URL("../.cache/", import.meta.url));
const COMMAND = fileURLToPath(new URL("../../dist/bin/sinter.js", import.meta.url));
const FILES = new URL("../../dist/src/hosts/node/index.js", import.meta.url);

const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Makes the file unless it is there. One that was interrupted is not mistaken for a whole one. */
async function cached(name: string, write: (path: string) => Promise<unknown>): Promise<string> {
  const path = CACHE + name;
  if (existsSync(path)) return path;
  progress(`writing ${name}`);
  mkdirSync(CACHE, { recursive: true });
  await write(`${path}.partial`);
  renameSync(`${path}.partial`, path);
  return path;
}

async function writePieces(path: string, pieces: Iterable<string | Buffer>): Promise<void> {
  const file = await open(path, "w");
  for (const piece of pieces) await file.appendFile(piece);
  await file.close();
}

const PIECE_ROWS = 10_000;

function* h2oCsv(rows: number): Generator<string> {
  const { g, sign, ...columns } = plainColumns(h2oData(rows));
  const values = Object.values(columns);
  yield `${Object.keys(columns).join(",")}\n`;
  for (let from = 0; from < rows; from += PIECE_ROWS) {
    const length = Math.min(PIECE_ROWS, rows - from);
    yield Array.from({ length }, (_, i) => `${values.map((column) => column[from + i]).join(",")}\n`).join("");
  }
}

/** Neither side is told the types, and each timing opens the file afresh. DuckDB writes the Parquet, with Snappy. */
export async function files(rows: number): Promise<void> {
  const { queryFiles }: typeof Files = await import(FILES.href);
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const duckdb = await instance.connect();
  const csv = await cached(`h2o-${rows}.csv`, (path) => writePieces(path, h2oCsv(rows)));
  const parquet = await cached(`h2o-${rows}.parquet`, (path) =>
    duckdb.run(`COPY (FROM ${literal(csv)}) TO ${literal(path)} (FORMAT parquet)`),
  );
  const lines: string[][] = [];
  for (const [format, path] of Object.entries({ csv, parquet })) {
    for (const { name, sql, keys } of H2O_QUERIES) {
      progress(`${format} ${name}`);
      const text = sql.replace("FROM x", () => `FROM ${literal(path)}`);
      const [ours, theirs] = [() => queryFiles(text, { threads: 1 }), () => duckdb.run(text)];
      checkEqual(answerOf(await ours()), await (await theirs()).getColumns(), keys, `${format} ${name}`);
      const [ms, duckdbMs] = await inTurns([ours, theirs]);
      lines.push([`${format} ${name}`, ...[statSync(path).size / 1e6, ms, duckdbMs, ms / duckdbMs].map(figure)]);
    }
  }
  duckdb.closeSync();
  instance.closeSync();
  const header = ["query", "file (MB)", "sinter (ms)", "duckdb (ms)", "sinter / duckdb"];
  printTable(`files: ${rows.toLocaleString("en-US")} rows, one thread; the answers are equal`, header, lines);
}

const GROUPS = 1000;
/** The file sizes for each of `--rows`: 200 MB and 2 GB at ten million. */
const BYTES_PER_ROW = [20, 200];
const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

/** The peak resident memory of the whole process, as the operating system counts it. */
export async function fileMemory(rows: number): Promise<void> {
  const line = (i: number): string =>
    `group ${i % GROUPS},${i},${(i % 9973) / 100},a note that the query leaves unread\n`;
  const piece = Buffer.from(Array.from({ length: PIECE_ROWS }, (_, i) => line(i)).join(""));
  const lines: string[][] = [];
  for (const bytes of BYTES_PER_ROW) {
    const pieces = Math.ceil((rows * bytes) / piece.length);
    const path = await cached(`groups-${pieces}.csv`, (path) =>
      writePieces(path, ["key,id,price,note\n", ...Array<Buffer>(pieces).fill(piece)]),
    );
    try {
      const sql = `SELECT key, count(*) AS n, sum(price), max(id) FROM ${literal(path)} GROUP BY key`;
      const args = ["--import", REPORT_PEAK, COMMAND, "query", sql, "--format", "json"];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      const groups: { key: string; n: number }[] = JSON.parse(stdout);
      const keys = Array.from({ length: GROUPS }, (_, i) => `group ${i}`);
      const expected = [keys, keys.map(() => (pieces * PIECE_ROWS) / GROUPS)];
      checkEqual([groups.map(({ key }) => key), groups.map(({ n }) => n)], expected, 1, path);
      lines.push([statSync(path).size / 1e6, pieces * PIECE_ROWS, (Number(stderr) * 1024) / 1e6].map(figure));
    } finally {
      rmSync(path);
    }
  }
  const title = `file-memory: sinter query on a CSV file of ${figure(GROUPS)} groups; the counts are right`;
  printTable(title, ["file (MB)", "rows", "peak RSS (MB)"], lines);
}
