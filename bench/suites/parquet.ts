import { DuckDBInstance } from "@duckdb/node-api";
import bindings from "@duckdb/node-bindings";

/** The values of DuckDB expressions over a Parquet file, as 32-bit integers. None may be null. */
export async function readIntegers(path: string, expressions: readonly string[], setUp = ""): Promise<Int32Array[]> {
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  if (setUp) await connection.run(setUp);
  const list = expressions.map((expression) => `coalesce((${expression})::int, error('A value is null.'))`);
  const result = await connection.run(`SELECT ${list} FROM read_parquet($1)`, [path]);
  const arrays = list.map(() => new Int32Array(result.rowCount));
  for (let index = 0, start = 0; index < result.chunkCount; index++) {
    const { chunk, rowCount } = result.getChunk(index);
    for (const [i, array] of arrays.entries()) {
      const bytes = bindings.vector_get_data(bindings.data_chunk_get_vector(chunk, i), rowCount * 4);
      new Uint8Array(array.buffer).set(bytes, start * 4);
    }
    start += rowCount;
  }
  instance.closeSync();
  return arrays;
}

/** The different strings in some columns of a Parquet file, in order. */
export async function readDistinct(path: string, names: readonly string[]): Promise<string[]> {
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  const result = await connection.run(`SELECT DISTINCT unnest([${names}]) FROM read_parquet($1) ORDER BY 1`, [path]);
  const [strings] = await result.getColumns();
  instance.closeSync();
  return strings.map(String);
}
