import {
  DOUBLE,
  type DuckDBConnection,
  DuckDBDataChunk,
  DuckDBInstance,
  type DuckDBResult,
  INTEGER,
} from "@duckdb/node-api";
import type { Contender, Dataset } from "../suite.ts";

/** In process, on one thread, with strings as enums. A timed result is materialised, but never becomes JavaScript. */
export const duckdb: Contender = async (data) => {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  await load(connection, data);
  return {
    async prepare({ sql, duckdb = sql }) {
      if (duckdb === false) return undefined;
      const statement = await connection.prepare(duckdb);
      return { run: () => statement.run(), answer: (result: DuckDBResult) => result.getColumns() };
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
};

const CHUNK_ROWS = 2048;

async function load(connection: DuckDBConnection, { rows, columns, types: declared }: Dataset): Promise<void> {
  const entries = Object.entries(columns);
  const arrays = entries.map(([, column]) => ("codes" in column ? column.codes : column));
  const types = arrays.map((array) => (array instanceof Int32Array ? INTEGER : DOUBLE));
  await connection.run(`CREATE TABLE staged (${entries.map(([name], i) => `${name} ${types[i]}`).join(", ")})`);
  const appender = await connection.createAppender("staged");
  for (let from = 0; from < rows; from += CHUNK_ROWS) {
    const to = Math.min(from + CHUNK_ROWS, rows);
    const chunk = DuckDBDataChunk.create(types, to - from);
    chunk.setColumns(arrays.map((array) => Array.from(array.subarray(from, to))));
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();

  const selected: string[] = [];
  for (const [name, column] of entries) {
    if ("codes" in column) {
      const values = column.dictionary.map((text) => `'${text.replaceAll("'", "''")}'`);
      await connection.run(`CREATE TYPE ${name}_enum AS ENUM (${values.join(", ")})`);
      selected.push(`enum_range(NULL::${name}_enum)[${name} + 1]::${name}_enum AS ${name}`);
    } else if (declared?.[name] === "date") selected.push(`DATE '1970-01-01' + ${name} AS ${name}`);
    else selected.push(declared?.[name] ? `(${name} * 0.01)::${declared[name]} AS ${name}` : name);
  }
  await connection.run(`CREATE TABLE x AS SELECT ${selected.join(", ")} FROM staged; DROP TABLE staged`);
}
