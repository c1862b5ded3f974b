/** The skeleton of a standalone module. `sinter emit` declares the query's loops and data, and then bundles it. */

import { restoreModule, runModule, startModule } from "../src/api/standalone/kernel.js";

export { SinterError } from "../src/core/errors.js";

const query = {};

// Each stands alone, so that a bundle which imports only `run` holds nothing of states.
export const run = (input, options) => runModule(query, input, options);
export const start = (options) => startModule(query, options);
export const restore = (bytes) => restoreModule(query, bytes);
