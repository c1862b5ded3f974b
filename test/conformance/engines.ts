import { compile, Table } from "../../src/index.ts";
import { ENGINES } from "../support/engines.ts";

/**
 * What the corpus is run on. Each takes SQL and `{ schema, ansi }`, and gives a function from an input to a table.
 * Either step may be asynchronous.
 */
export const COMPILERS = Object.fromEntries(
  ENGINES.map((engine) => [
    engine,
    (sql, options) => {
      const kernel = compile(sql, { ...options, engine });
      return (input) => kernel.run(input);
    },
  ]),
);

/** The forms in which each table is given. */
export const INPUTS = {
  rows: (rows) => rows,
  table: (rows, schema) => rows && Table.from(rows, schema),
};
