import {
  BIGINT,
  DOUBLE,
  type DuckDBConnection,
  DuckDBDataChunk,
  DuckDBInstance,
  type DuckDBMaterializedResult,
  type DuckDBPreparedStatement,
  DuckDBTypeId,
  INTEGER,
} from "@duckdb/node-api";
import bindings from "@duckdb/node-bindings";
import {
  type Answer,
  concatAnswers,
  type Dataset,
  type Job,
  pruneColumns,
  type Run,
  type Runner,
  toBatches,
} from "../suite.ts";

const CHUNK_ROWS = 2048;

/**
 * Runs DuckDB in process on one thread. Strings are loaded as enums unless their type is `varchar`. A timed result is
 * materialised, but is not converted to JavaScript values.
 */
export async function duckdb(data: Dataset): Promise<Runner> {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  return {
    async prepare({ sql, duckdb = sql, jobs, batchRows }) {
      if (duckdb === false) return undefined;
      const used = pruneColumns(data, sql);
      await load(connection, used);
      if (jobs) return prepareJobs(connection, jobs(data.rows));
      if (batchRows) return prepareBatches(connection, duckdb, toBatches(used, batchRows));
      return preparedRun(connection, duckdb);
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

/** Runs `action` on a new, empty database. */
export async function withDuckdb<T>(
  options: Record<string, string>,
  action: (connection: DuckDBConnection) => Promise<T>,
): Promise<T> {
  const instance = await DuckDBInstance.create(":memory:", options);
  const connection = await instance.connect();
  try {
    return await action(connection);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function preparedRun(connection: DuckDBConnection, sql: string): Promise<Run> {
  const statement = await connection.prepare(sql);
  // The client rebuilds an enum's whole type for each chunk that it converts, so the answer is read from a run with text.
  const columns = Array.from(
    { length: statement.columnCount },
    (_, i) => `#${i + 1}${statement.columnTypeId(i) === DuckDBTypeId.ENUM ? "::varchar" : ""}`,
  );
  const readable = await connection.run(`SELECT ${columns} FROM (${sql})`);
  return { run: () => statement.run(), answer: () => answer(readable), chunks: () => chunks(readable) };
}

const answer = (result: DuckDBMaterializedResult): Promise<Answer> => result.getColumns();

function* chunks(result: DuckDBMaterializedResult): Iterable<Answer> {
  yield result.columnNames().map(() => []);
  for (let index = 0; index < result.chunkCount; index++) yield result.getChunk(index).getColumns();
}

async function prepareJobs(connection: DuckDBConnection, jobs: readonly Job[]): Promise<Run> {
  const tableOf = ({ from, to }: Job): string => `parts.x_${from}_${to}`;
  await connection.run("DROP SCHEMA IF EXISTS parts CASCADE; CREATE SCHEMA parts");
  for (const job of jobs) {
    const rows = `FROM x LIMIT ${job.to - job.from} OFFSET ${job.from}`;
    await connection.run(`CREATE TABLE IF NOT EXISTS ${tableOf(job)} AS ${rows}`);
  }
  const statements: DuckDBPreparedStatement[] = [];
  for (const job of jobs) statements.push(await connection.prepare(job.sql.replace("FROM x", `FROM ${tableOf(job)}`)));
  return {
    async run() {
      const results: DuckDBMaterializedResult[] = [];
      for (const statement of statements) results.push(await statement.run());
      return results;
    },
    answer: async (results: DuckDBMaterializedResult[]) => concatAnswers(await Promise.all(results.map(answer))),
  };
}

function prepareBatches(connection: DuckDBConnection, sql: string, batches: readonly Dataset[]): Run {
  return {
    async run() {
      await stage(connection, batches);
      return connection.run(sql.replace("FROM x", "FROM staged"));
    },
    answer,
  };
}

const arraysOf = ({ columns }: Dataset) =>
  Object.values(columns).map((column) => ("codes" in column ? column.codes : column));

/** Makes the table `staged` by copying each batch's memory. */
async function stage(connection: DuckDBConnection, batches: readonly Dataset[]): Promise<void> {
  const types = arraysOf(batches[0]).map((array) =>
    array instanceof Int32Array ? INTEGER : array instanceof Float64Array ? DOUBLE : BIGINT,
  );
  const fields = Object.keys(batches[0].columns).map((name, i) => `${name} ${types[i]}`);
  await connection.run(`CREATE OR REPLACE TABLE staged (${fields})`);
  const appender = await connection.createAppender("staged");
  const chunk = DuckDBDataChunk.create(types);
  for (const batch of batches) {
    chunk.reset();
    chunk.rowCount = batch.rows;
    for (const [i, { buffer, byteOffset, byteLength }] of arraysOf(batch).entries()) {
      const vector = bindings.data_chunk_get_vector(chunk.chunk, i);
      bindings.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
    }
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
}

/** Makes the table `x`. */
export async function load(connection: DuckDBConnection, data: Dataset): Promise<void> {
  await stage(connection, toBatches(data, CHUNK_ROWS));
  const selected: string[] = [];
  const joins: string[] = [];
  for (const [name, column] of Object.entries(data.columns)) {
    const type = data.types?.[name];
    if ("codes" in column) {
      const values = column.dictionary.map((text) => `'${text.replaceAll("'", "''")}'`);
      await connection.run(`CREATE TYPE IF NOT EXISTS ${name}_enum AS ENUM (${values.join(", ")})`);
      const entries = `unnest(enum_range(NULL::${name}_enum)) AS text, unnest(range(${values.length}))::int AS code`;
      joins.push(
        `JOIN (SELECT text::${type ?? `${name}_enum`} AS text, code FROM (SELECT ${entries})) ${name}_of ON ${name} = ${name}_of.code`,
      );
      selected.push(`${name}_of.text AS ${name}`);
    } else if (type === "date") selected.push(`DATE '1970-01-01' + ${name} AS ${name}`);
    else if (type === "nullable") selected.push(`CASE WHEN ${name} >= 0 THEN ${name} END AS ${name}`);
    else selected.push(type ? `(${name} * 0.01)::${type} AS ${name}` : name);
  }
  // Join reordering is disabled so that the rows keep their order.
  await connection.run(`SET disabled_optimizers = 'join_order,build_side_probe_side';
    CREATE OR REPLACE TABLE x AS SELECT ${selected.join(", ")} FROM staged ${joins.join(" ")};
    DROP TABLE staged; RESET disabled_optimizers`);
}
