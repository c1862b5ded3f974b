/** Times queries on real and realistic files of one format against DuckDB, from the file on disk to the answer. */

import { DuckDBInstance } from "@duckdb/node-api";
import { cached, literal } from "./cache.ts";
import { timeOnFile } from "./files.ts";
import { printAgainstDuckdb } from "./report.ts";
import type { Times } from "./speed.ts";
import type { Query, Settings } from "./suite.ts";
import { FILE_QUERIES, WEB_LOG } from "./suites/files.ts";
import { FLIGHTS_FILE } from "./suites/flights.ts";
import { tpch } from "./suites/tpch.ts";
import { lineitemFile } from "./suites/tpch-data.ts";

type Format = "parquet" | "csv" | "jsonl";

/** A text file holds this many of a table's first rows. */
const TEXT_ROWS = 1_000_000;

export const measureOf = (format: Format) => (settings: Settings) => timeFormat(format, settings);

async function timeFormat(format: Format, { queries, baseline }: Settings): Promise<Record<string, Times>> {
  // DuckDB would otherwise keep the file's bytes from one run to the next.
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", enable_external_file_cache: "false" });
  const duckdb = await instance.connect();
  const write = (name: string, select: string, options: string): Promise<string> =>
    cached(name, (path) => duckdb.run(`COPY (${select}) TO ${literal(path)} (${options})`));
  const asText = (name: string, select: string): Promise<string> =>
    write(`${name}.${format}`, `FROM (${select}) LIMIT ${TEXT_ROWS}`, format === "csv" ? "FORMAT csv" : "FORMAT json");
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

  const lines: [string, Times][] = [];
  for (const [codec, all, pathOf] of files) {
    for (const query of all.filter(({ name }) => queries.includes(name)))
      lines.push([query.name + codec, await timeOnFile(duckdb, await pathOf(), query, baseline)]);
  }
  duckdb.closeSync();
  instance.closeSync();
  return printAgainstDuckdb(`${format}: one thread; the answers are equal`, lines);
}
