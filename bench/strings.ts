/** Times queries on a warm `Table` of mostly unique strings against DuckDB on a loaded table. */

import { DuckDBInstance } from "@duckdb/node-api";
import { literal } from "./cache.ts";
import { preparedRun } from "./contenders/duckdb.ts";
import { answerOf, chunksOf } from "./contenders/sinter.ts";
import { count, figure, printAgainstDuckdb, progress } from "./report.ts";
import { buildsOf, importEntry } from "./sinter.ts";
import { type Times, timeRuns } from "./speed.ts";
import type { Run, Settings } from "./suite.ts";
import { STRING_TABLES } from "./suites/strings.ts";

const SCHEMA = "k int, s string";

/** It takes a fifth of `--rows`. */
export async function strings({ rows: all, queries, baseline }: Settings): Promise<Record<string, Times>> {
  const rows = Math.ceil(all / 5);
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const duckdb = await instance.connect();
  const columnsOf = async (sql: string) => (await duckdb.run(sql)).getColumns();
  const lines: [string, Times][] = [];
  for (const shape of STRING_TABLES) {
    const chosen = shape.queries.filter(({ name }) => queries.includes(name));
    if (chosen.length === 0) continue;
    await duckdb.run(`CREATE OR REPLACE TABLE x AS ${shape.select(rows)}`);
    const [[distinct], [bytes], [wanted]] = await columnsOf(
      "SELECT count(DISTINCT s) / count(*), avg(strlen(s)), arg_min(s, hash(s)) FILTER (s NOTNULL) FROM x",
    );
    progress(`${shape.name}: ${figure(100 * Number(distinct))}% distinct, ${figure(Number(bytes))} bytes on average`);
    const builds = await loadBuilds(await columnsOf("FROM x"), baseline);

    for (const query of chosen) {
      const sql = query.sql.replace(":wanted", () => literal(String(wanted)));
      const runs: Record<string, Run> = {};
      for (const { name, compile, table } of builds) {
        const kernel = compile(sql, { schema: SCHEMA, engine: "compiled" });
        runs[name] = { run: () => kernel.run(table), answer: answerOf, chunks: chunksOf };
      }
      runs.duckdb = await preparedRun(duckdb, sql);
      if (query.ordered) for (const name of Object.keys(runs)) runs[name] = numbered(runs[name]);
      lines.push([query.name, await timeRuns({ ...query, keys: query.keys + Number(query.ordered) }, runs)]);
    }
  }
  duckdb.closeSync();
  instance.closeSync();
  return printAgainstDuckdb(`strings: ${count(rows)} rows, one thread; the answers are equal`, lines);
}

/** Only the tables outlive the call, so that no timed collection has millions of JavaScript strings to visit. */
function loadBuilds([k, s]: unknown[][], baseline?: string) {
  return Promise.all(
    buildsOf(baseline).map(async ([name, root]) => {
      const { compile, Table } = await importEntry(".", root);
      return { name, compile, table: Table.from({ k, s }, SCHEMA) };
    }),
  );
}

/** Puts each row's position before it in the answer, so that equal answers are in the same order. */
const numbered = (run: Run): Run => ({
  ...run,
  *chunks(result) {
    let position = 0;
    for (const chunk of run.chunks?.(result) ?? []) yield [Array.from(chunk[0], () => position++), ...chunk];
  },
});
