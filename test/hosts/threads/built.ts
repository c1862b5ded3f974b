/** A worker thread loads JavaScript, so these tests run the built package, in Node's own loader. */

import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const { compile, defineAggregate, defineFunction, SinterError, Table } = require("sinter");
export const { createPool, loadFunctions, queryFiles } = require("sinter/node");

export const FUNCTIONS = "test/hosts/threads/functions.mjs";

/** Sorts the rows, for comparing the results of a query with no specified order. */
export const sorted = (table) => table.toJSON().map(JSON.stringify).sort();

/** Returns the result, or the fields of the error that tests compare. */
export async function outcome(run, read = sorted) {
  try {
    return read(await run());
  } catch (error) {
    if (!(error instanceof SinterError)) throw error;
    const { code, message, span, hint } = error;
    return { code, message, span, hint };
  }
}
