/**
 * Times a few queries on each kind of input (a warm `Table`, new arrays, rows, CSV and Parquet), and prints one table.
 */

import { BATCH_ROWS, timeArrays } from "./arrays.ts";
import { timeFiles } from "./files.ts";
import { timeRowObjects } from "./inputs.ts";
import { count, figure, geometricMean, printTable } from "./report.ts";
import { buildsOf } from "./sinter.ts";
import { type Times, type Timing, timeSuite } from "./speed.ts";
import type { Query, Settings } from "./suite.ts";
import { ARRAY_QUERIES } from "./suites/arrays.ts";
import { h2o } from "./suites/h2o.ts";
import { shapes } from "./suites/shapes.ts";

const MAX_FILE_ROWS = 2_000_000;

interface Line {
  readonly input: string;
  readonly query: string;
  readonly rows: number;
  readonly times: Times;
}

const named = (queries: readonly Query[], ...names: string[]): Query[] =>
  queries.filter(({ name }) => names.includes(name));

async function warmTable({ rows, baseline }: Settings): Promise<Line[]> {
  const suites = [
    { ...h2o, queries: named(h2o.queries, "q1", "q3", "q4", "q5", "filter") },
    { ...shapes, queries: named(shapes.queries, "sparse_skewed_keys_64") },
  ];
  const contenders = [...buildsOf(baseline).map(([name]) => name), "duckdb"];
  const timings: Timing[] = [];
  for (const suite of suites)
    timings.push(...(await timeSuite(suite, await suite.dataset(rows), contenders, baseline)));
  return timings.map(({ query, ms }) => ({ input: "warm Table", query, rows, times: ms }));
}

async function newArrays(settings: Settings): Promise<Line[]> {
  const queries = named(ARRAY_QUERIES, "few_sum", "many_100k", "skewed_64", "filter_only");
  return (await timeArrays(queries, settings)).flatMap((all, q) =>
    Object.keys(BATCH_ROWS).map((way) => ({
      input: "new arrays",
      query: `${queries[q].name}, ${way}`,
      rows: settings.rows,
      times: { duckdb: all.duckdb, compiled: all[`compiled, ${way}`], baseline: all[`baseline, ${way}`] },
    })),
  );
}

async function rowObjects(settings: Settings): Promise<Line[]> {
  const timings = await timeRowObjects(settings, { withArquero: false });
  return timings.map(({ groups, ...line }) => ({ ...line, input: "row objects", query: `${count(groups)} groups` }));
}

async function files(settings: Settings): Promise<Line[]> {
  const rows = Math.min(settings.rows, MAX_FILE_ROWS);
  const timings = await timeFiles(named(h2o.queries, "q1", "q3", "q4"), { ...settings, rows });
  return timings.map(({ format, query, times }) => ({ input: format, query, rows, times }));
}

export async function quick(settings: Settings): Promise<Line[]> {
  const lines: Line[] = [];
  for (const section of [warmTable, newArrays, rowObjects, files]) lines.push(...(await section(settings)));

  const builds = buildsOf(settings.baseline).map(([name]) => name);
  const peerMs = ({ times }: Line): number => times.duckdb ?? times.loop;
  const table = [...new Set(lines.map(({ input }) => input))].flatMap((input) => {
    const own = lines.filter((line) => line.input === input);
    const ratios = builds.map((build) => own.map((line) => peerMs(line) / line.times[build]));
    return [
      ...own.map((line, i) => [
        `${input}: ${line.query}`,
        count(line.rows),
        ...[line.times.compiled, peerMs(line), ...ratios.map((column) => column[i])].map(figure),
      ]),
      [`**${input}: geometric mean**`, "", "", "", ...ratios.map(geometricMean).map(figure)],
    ];
  });
  printTable(
    "quick: the peer is DuckDB on one thread, or a Map loop for row objects; the answers are equal",
    ["input and query", "rows", "compiled (ms)", "peer (ms)", ...builds.map((build) => `peer / ${build}`)],
    table,
  );
  return lines;
}
