/** Measures the command as a fresh process on one thread: its whole time against DuckDB's, and its peak memory. */

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkEqual } from "./answers.ts";
import { CACHE, literal } from "./cache.ts";
import { withDuckdb } from "./contenders/duckdb.ts";
import { statementsOn } from "./files.ts";
import { COPY_OPTIONS, FORMATS, fewCasesOf } from "./formats.ts";
import { count, figure, printAgainstDuckdb, printTable, progress } from "./report.ts";
import { buildsOf, ROOT } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import type { Answer, Query, Run, Settings } from "./suite.ts";

const PROBE = fileURLToPath(new URL("./duckdb-probe.js", import.meta.url));

function node(args: readonly string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { stdout, stderr };
}

function sinterQuery(sql: string, root = ROOT): string[] {
  return [resolve(root, "dist/bin/sinter.js"), "query", sql, "--threads", "1", "--format", "json"];
}

function answerOf(json: string): Answer {
  const rows: Record<string, unknown>[] = JSON.parse(json);
  return Object.keys(rows[0]).map((name) => rows.map((row) => row[name]));
}

/** From starting the process to its exit, with the answer printed as JSON. */
export async function command({ queries, baseline }: Settings): Promise<Record<string, Times>> {
  const runOf = (args: string[]): Run => ({ run: () => node(args).stdout, answer: answerOf });
  const lines: [string, Times][] = [];
  for (const format of FORMATS) {
    for (const { label, path, query } of await fewCasesOf(format, queries)) {
      const [sql, peerSql] = statementsOn(path, query);
      const runs = Object.fromEntries(buildsOf(baseline).map(([name, root]) => [name, runOf(sinterQuery(sql, root))]));
      lines.push([label, await timeRuns({ ...query, name: label }, { ...runs, duckdb: runOf([PROBE, peerSql]) })]);
    }
  }
  return printAgainstDuckdb("command: a fresh process, one thread; the answers are equal", lines);
}

const GROUPS = 1000;

/** DuckDB's SQL for rows in which every URL is different. */
const rowsOf = (rows: number): string => `
  SELECT 'group ' || i % ${GROUPS} AS key, i AS id, i % 9973 / 100 AS price,
    'https://example.com/' || ['news', 'search'][(hash(i, 1) % 2)::int + 1] || '/' || hash(i, 2) || '/' || hash(i, 3) AS url
  FROM range(${rows}) t(i)`;

const MEMORY_QUERIES: readonly Query[] = [
  { name: "numbers", keys: 1, sql: "SELECT key, count(*) AS n, sum(price) AS p, max(id) AS i FROM x GROUP BY key" },
  {
    name: "unique strings",
    keys: 1,
    sql: `SELECT key, min(url) AS lowest, max(url) AS highest, sum(length(url)) AS n
      FROM x WHERE url LIKE '%search%' GROUP BY key`,
  },
];

/** It prints kibibytes. `resourceUsage` will not do, since its peak starts from that of the parent process. */
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from "node:fs";
  process.on("exit", () => console.error(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]));`)}`;

/** Megabytes, for each size of the file. */
type Peaks = Record<string, { file: number; peak: number }[]>;

/** The peak resident memory of the whole process, as Linux counts it. */
export async function fileMemory({ rows }: Settings): Promise<Peaks> {
  const sizes = [1, 10].map((times) => times * Math.ceil(rows / 20));
  const peaks: Peaks = {};
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(`${CACHE}file-memory-`);
  try {
    for (const size of sizes) await addPeaks(peaks, folder, size);
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable(
    `file-memory: sinter query on ${sizes.map(count).join(" and ")} rows in ${count(GROUPS)} groups, one thread; the answers are DuckDB's`,
    ["query", "small file (MB)", "large file (MB)", "peak on small (MB)", "peak on large (MB)", "ratio"],
    Object.entries(peaks).map(([label, [small, large]]) => [
      label,
      ...[small.file, large.file, small.peak, large.peak, large.peak / small.peak].map(figure),
    ]),
  );
  return peaks;
}

function addPeaks(peaks: Peaks, folder: string, rows: number): Promise<void> {
  return withDuckdb({}, async (duckdb) => {
    await duckdb.run(`CREATE TABLE x AS ${rowsOf(rows)}`);
    for (const format of FORMATS) {
      const path = resolve(folder, `rows.${format}`);
      await duckdb.run(`COPY x TO ${literal(path)} (${COPY_OPTIONS[format]})`);
      for (const query of MEMORY_QUERIES) {
        const label = `${format}: ${query.name}`;
        const { stdout, stderr } = node(["--import", REPORT_PEAK, ...sinterQuery(statementsOn(path, query)[0])]);
        checkEqual(answerOf(stdout), await (await duckdb.run(query.sql)).getColumns(), query.keys, label);
        const peak = (Number(stderr) * 1024) / 1e6;
        progress(`${label}, ${count(rows)} rows: ${figure(peak)} MB`);
        peaks[label] = [...(peaks[label] ?? []), { file: statSync(path).size / 1e6, peak }];
      }
      rmSync(path);
    }
  });
}
