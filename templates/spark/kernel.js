/** The skeleton of the file that Spark ships to its executors. `sinter spark` fills in both objects, and bundles it. */

import { serve } from "../../src/hosts/spark/child.js";

const settings = {};
const modules = {};

await serve(settings, modules);
