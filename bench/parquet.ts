/** Times queries on Parquet files from three writers against DuckDB, from the file on disk to the answer. */

import { DuckDBInstance } from "@duckdb/node-api";
import { cached, literal } from "./cache.ts";
import { timeOnFile } from "./files.ts";
import { figure, geometricMean, printTimes } from "./report.ts";
import type { Times } from "./speed.ts";
import type { Settings } from "./suite.ts";
import { FILE_QUERIES, WEB_LOG } from "./suites/files.ts";
import { FLIGHTS_FILE } from "./suites/flights.ts";
import { lineitemFile } from "./suites/tpch-data.ts";

export async function parquet({ queries, baseline }: Settings): Promise<Record<string, Times>> {
  // DuckDB would otherwise keep the file's bytes from one run to the next.
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", enable_external_file_cache: "false" });
  const duckdb = await instance.connect();
  const webLog = (codec: string): Promise<string> =>
    cached(`weblog-${codec}.parquet`, (path) => duckdb.run(`COPY (${WEB_LOG}) TO ${literal(path)} (FORMAT parquet, COMPRESSION ${codec})`));
  const files = [
    ["Zstandard", FILE_QUERIES.flights, async () => FLIGHTS_FILE],
    ["Snappy", FILE_QUERIES.lineitem, async () => lineitemFile()],
    ["Snappy", FILE_QUERIES.weblog, () => webLog("snappy")],
    ["Zstandard", FILE_QUERIES.weblog, () => webLog("zstd")],
  ] as const;

  const lines: [string, Times][] = [];
  for (const [codec, all, pathOf] of files) {
    for (const query of all.filter(({ name }) => queries.includes(name)))
      lines.push([`${query.name}, ${codec}`, await timeOnFile(duckdb, await pathOf(), query, baseline)]);
  }
  duckdb.closeSync();
  instance.closeSync();
  if (lines.length === 0) return {};
  printTimes("parquet: one thread; the answers are equal", lines);
  const ratios = lines.map(([, times]) => times.duckdb / times.compiled);
  console.log(`\nGeometric mean ${figure(geometricMean(ratios))}, worst ${figure(Math.min(...ratios))}.`);
  return Object.fromEntries(lines);
}
