import { readTable } from "../../src/hosts/node/index.ts";

/** Reads a file, and returns its schema, table, rows and warnings. */
export async function readAll(path, options = {}) {
  const warnings = [];
  const table = await readTable(path, { ...options, onWarning: (warning) => warnings.push(warning) });
  const schema = table.schema.map(({ name, type }) => `${name} ${type}`).join(", ");
  return { schema, table, rows: table.toRows(), warnings };
}
