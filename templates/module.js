/** The skeleton of a standalone module. `sinter emit` declares the query's loops and data, and then bundles it. */

import { EmittedChain, restoreChain, runChain, startChain } from "../src/api/standalone/kernel.js";

export { SinterError } from "../src/core/errors.js";

const query = {};
const chain = new EmittedChain(query);

// Each stands alone, so that a bundle which imports only `run` holds nothing of states.
export const run = (input, options) => runChain(chain, input, options);
export const start = (options) => startChain(chain, options);
export const restore = (bytes) => restoreChain(chain, bytes);
