/** Runs the bundled command in the folder that the first argument names, and saves the bytecode that it compiled. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BYTECODE, loadBundle } from "../src/hosts/cli/bundle.ts";

const [folder] = process.argv.splice(2, 1);
const { script, threads } = loadBundle(folder);
process.once("exit", () => writeFileSync(join(folder, BYTECODE), script.createCachedData()));
await threads.main();
