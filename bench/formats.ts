/** Times queries on real and realistic files of one format against DuckDB, from the file on disk to the answer. */

import { cached, literal } from "./cache.ts";
import { withDuckdb } from "./contenders/duckdb.ts";
import { timeOnFile } from "./files.ts";
import { printAgainstDuckdb } from "./report.ts";
import type { Times } from "./speed.ts";
import type { Query, Settings } from "./suite.ts";
import { FILE_QUERIES, WEB_LOG } from "./suites/files.ts";
import { FLIGHTS_FILE } from "./suites/flights.ts";
import { tpch } from "./suites/tpch.ts";
import { lineitemFile } from "./suites/tpch-data.ts";

export const FORMATS = ["parquet", "csv", "jsonl"] as const;
export type Format = (typeof FORMATS)[number];

/** DuckDB's options for writing each format. */
export const COPY_OPTIONS = { parquet: "FORMAT parquet", csv: "FORMAT csv", jsonl: "FORMAT json" };

/** A query, and the file that it reads. */
export interface FileCase {
  readonly label: string;
  readonly path: string;
  readonly query: Query;
}

/** A text file holds this many of a table's first rows. */
const TEXT_ROWS = 1_000_000;

const write = (name: string, select: string, options: string): Promise<string> =>
  cached(name, (path) =>
    withDuckdb({ threads: "1" }, (duckdb) => duckdb.run(`COPY (${select}) TO ${literal(path)} (${options})`)),
  );

/** The named queries on the files of one format, which are written unless they are cached. */
export async function casesOf(format: Format, queries: readonly string[]): Promise<FileCase[]> {
  const asText = (name: string, select: string): Promise<string> =>
    write(`${name}.${format}`, `FROM (${select}) LIMIT ${TEXT_ROWS}`, COPY_OPTIONS[format]);
  const { flights, lineitem, weblog } = FILE_QUERIES;
  const files: [string, readonly Query[], () => Promise<string> | string][] =
    format === "parquet"
      ? [
          [", Zstandard", flights, () => FLIGHTS_FILE],
          [", Snappy", [...tpch.queries, ...lineitem], lineitemFile],
          [", Snappy", weblog, () => write("weblog-snappy.parquet", WEB_LOG, "FORMAT parquet, COMPRESSION snappy")],
          [", Zstandard", weblog, () => write("weblog-zstd.parquet", WEB_LOG, "FORMAT parquet, COMPRESSION zstd")],
        ]
      : [
          ["", flights, () => asText("flights", `FROM ${literal(FLIGHTS_FILE)}`)],
          ["", lineitem, () => asText("lineitem", `FROM ${literal(lineitemFile())}`)],
          ["", weblog, () => asText("weblog", WEB_LOG)],
        ];

  const cases: FileCase[] = [];
  for (const [codec, all, pathOf] of files) {
    for (const query of all.filter(({ name }) => queries.includes(name)))
      cases.push({ label: query.name + codec, path: await pathOf(), query });
  }
  return cases;
}

const FEW_QUERIES = ["flights_by_airport", "log_like", "log_top_urls"];

/** For the measures that cover every format, and so have time for only a few queries on each. */
export async function fewCasesOf(format: Format, queries: readonly string[]): Promise<FileCase[]> {
  const cases = await casesOf(
    format,
    FEW_QUERIES.filter((name) => queries.includes(name)),
  );
  return cases.map((each) => ({ ...each, label: `${format}: ${each.label}` }));
}

export const measureOf = (format: Format) => (settings: Settings) => timeFormat(format, settings);

async function timeFormat(format: Format, { queries, baseline }: Settings): Promise<Record<string, Times>> {
  const lines: [string, Times][] = [];
  // DuckDB would otherwise keep the file's bytes from one run to the next.
  await withDuckdb({ threads: "1", enable_external_file_cache: "false" }, async (duckdb) => {
    for (const { label, path, query } of await casesOf(format, queries))
      lines.push([label, await timeOnFile(duckdb, path, query, baseline)]);
  });
  return printAgainstDuckdb(`${format}: one thread; the answers are equal`, lines);
}
