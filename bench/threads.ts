/** Two threads against one, and against DuckDB's two, on H2O's queries. */

import { DuckDBInstance } from "@duckdb/node-api";
import { checkEqual } from "./answers.ts";
import { load } from "./contenders/duckdb.ts";
import { answerOf, schemaOf, tableFor } from "./contenders/sinter.ts";
import { timeInterleaved } from "./measure.ts";
import { count, figure, geometricMean, printTable, progress } from "./report.ts";
import { compile, importEntry, type Table } from "./sinter.ts";
import { pruneColumns, type Settings } from "./suite.ts";
import { h2o } from "./suites/h2o.ts";

const { createPool } = await importEntry("./node");

const THREADS = 2;

export async function threads({ rows, queries }: Settings): Promise<void> {
  const chosen = h2o.queries.filter(({ name }) => queries.includes(name));
  if (chosen.length === 0) return;
  const data = await h2o.dataset(rows);
  const pool = createPool({ threads: THREADS });
  const table = pool.share(tableFor(data));
  const instance = await DuckDBInstance.create(":memory:", { threads: `${THREADS}` });
  const connection = await instance.connect();
  const times = new Map<string, number[]>();
  for (const { name, sql, keys } of chosen) {
    const kernel = compile(sql, { schema: schemaOf(table) });
    await load(connection, pruneColumns(data, sql));
    const statement = await connection.prepare(sql);
    const check = async (result: Table): Promise<void> => {
      const digest = digestOf(result, keys);
      const expected = await connection.runAndReadAll(`SELECT ${digest} FROM (${sql}) AS x`);
      const actual = compile(`SELECT ${digest} FROM x`, { schema: schemaOf(result) }).run(result);
      checkEqual(answerOf(actual), expected.getColumns(), 0, name);
    };
    await check(kernel.run(table));
    await check(await pool.run(kernel, table));
    times.set(
      name,
      await timeInterleaved([() => kernel.run(table), () => pool.run(kernel, table), () => statement.run()]),
    );
    progress(`${name}: ${times.get(name)?.map(figure).join(", ")} ms. ${pool.explain(kernel, table)}`);
  }
  connection.closeSync();
  instance.closeSync();
  await pool.close();
  print(`h2o on threads: milliseconds on ${count(rows)} rows; the answers are equal`, times);
}

/** A checksum of each group's values and its last key. A result may have too many rows to compare directly. */
function digestOf({ schema }: Table, keys: number): string {
  if (keys === 0) return "*";
  const { name: key, type } = schema[keys - 1];
  const weight = `CAST(${type === "string" ? `substr(CAST(${key} AS string), 3)` : key} AS double)`;
  return ["count(*)", ...schema.slice(keys).map(({ name }) => `sum(${weight} * ${name})`)].join(", ");
}

function print(title: string, times: ReadonlyMap<string, readonly number[]>): void {
  const rows = [...times.values()].map(([one, two, duckdb]) => [one, two, duckdb, one / two, duckdb / two]);
  const means = [3, 4].map((column) => figure(geometricMean(rows.map((row) => row[column]))));
  printTable(
    title,
    ["query", "1 thread", "2 threads", "DuckDB, 2 threads", "times 1 thread", "times DuckDB"],
    [...[...times.keys()].map((name, i) => [name, ...rows[i].map(figure)]), ["geometric mean", "", "", "", ...means]],
  );
}
