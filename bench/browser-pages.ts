/** The code and files that each contender's page needs. Each defines a global `start`, which gives an `Engine`. */

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { installed } from "./cache.ts";
import { ROOT } from "./sinter.ts";
import type { Answer } from "./suite.ts";

/** An engine that is running in a page. */
export interface Engine {
  /** The formats that it can read without loading anything from another host. */
  formats(): Promise<string[]>;
  /** FROM names the file by its name. */
  query(sql: string, file: File): Promise<unknown>;
  answer(result: unknown): Answer;
}

/** Files by their names. The page loads `main.js`. */
export type Files = Record<string, Uint8Array>;

/** As a user's bundler would, it puts code that is imported on demand into files of its own. */
async function bundle(contents: string, resolveDir: string): Promise<Files> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    outdir: "page",
    entryNames: "main",
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}

export const sinterPage = (): Promise<Files> =>
  bundle(
    `import { queryFiles } from "sinter/files";
    globalThis.start = async () => ({
      formats: async () => ["parquet", "csv", "jsonl"],
      query: (sql, file) => queryFiles(sql, { files: { [file.name]: file } }),
      answer: (table) => table.schema.map((_, i) => Array.from(table.column(i).toArray())),
    });`,
    ROOT,
  );

/** The build with WebAssembly exceptions, which has one thread, and which DuckDB chooses for Chromium by default. */
export async function duckdbPage(version: string): Promise<Files> {
  const folder = installed(version, "@duckdb/duckdb-wasm");
  const [worker, wasm] = ["duckdb-browser-eh.worker.js", "duckdb-eh.wasm"];
  const code = await bundle(
    `import { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } from "@duckdb/duckdb-wasm";
    globalThis.start = async () => {
      const database = new AsyncDuckDB(new VoidLogger(), new Worker("${worker}"));
      await database.instantiate(new URL("${wasm}", location).href);
      await database.open({ query: { castDecimalToDouble: true } });
      const connection = await database.connect();
      const answer = (table) => table.schema.fields.map((_, i) => [...table.getChildAt(i)]);
      const list = async (sql) => answer(await connection.query(sql))[0];
      for (const name of await list("SELECT name FROM duckdb_settings() WHERE name LIKE 'auto%_known_extensions'"))
        await connection.query("SET " + name + " = false");
      let runs = 0;
      return {
        async formats() {
          const known = await list("SELECT DISTINCT function_name FROM duckdb_functions()");
          return ["parquet", "csv", "jsonl"].filter((format) => known.includes("read_" + format.replace("jsonl", "json")));
        },
        async query(sql, file) {
          // Under a new name, nothing that an earlier run cached applies.
          const name = runs++ + file.name;
          // Each format is read in the way that is quicker for it. For Parquet, that is to load the whole file first.
          if (name.endsWith(".parquet")) await database.registerFileBuffer(name, new Uint8Array(await file.arrayBuffer()));
          else await database.registerFileHandle(name, file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
          const table = await connection.query(sql.replace(file.name, name));
          await database.dropFile(name);
          return table;
        },
        answer,
      };
    };`,
    folder,
  );
  return {
    ...code,
    ...Object.fromEntries([worker, wasm].map((name) => [name, readFileSync(`${folder}/dist/${name}`)])),
  };
}
