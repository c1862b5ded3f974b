/** The thread that `supervise` starts. */

import { workerData } from "node:worker_threads";
import { failureOf } from "../threads/cloning.ts";
import { report } from "./job.ts";
import { runJob } from "./launch.ts";

// Standard input is forwarded only if the job reads it, so that it otherwise stays available to other programs.
process.stdin.once("newListener", () => report({ kind: "reads-stdin" }));

runJob(workerData)
  .catch((error) => report({ kind: "failure", failure: failureOf(error) }))
  // Input that was not read to its end would keep the thread alive.
  .then(() => process.stderr.end(() => process.exit()));
