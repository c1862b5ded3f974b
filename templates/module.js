/** The skeleton of a standalone module. `sinter emit` declares the query's loops and data, and then bundles it. */

import { standaloneKernel } from "../src/standalone/kernel.js";

export { SinterError } from "../src/errors.js";

const query = {};

export const { run, start, restore } = standaloneKernel(query);
