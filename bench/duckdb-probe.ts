/** What a user of DuckDB would write in place of the command: it runs one query on one thread, and prints JSON. */

import { DuckDBInstance } from "@duckdb/node-api";

const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
const result = await (await instance.connect()).run(process.argv[2]);
console.log(JSON.stringify(await result.getRowObjectsJson()));
