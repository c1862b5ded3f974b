/** The thread that `supervise` starts. */

import { workerData } from "node:worker_threads";
import { SinterError } from "../../core/errors.ts";
import { report } from "./job.ts";
import { runJob } from "./subcommands.ts";

// Standard input is forwarded only if the job reads it, so that it otherwise stays available to other programs.
process.stdin.once("newListener", () => report({ kind: "reads-stdin" }));

function reportFailure(error: unknown): void {
  // An error loses its class when it is sent to another thread, so its fields are sent instead.
  if (!(error instanceof SinterError)) throw error;
  const { code, reason, span, hint } = error;
  report({ kind: "failure", code, reason, span, hint });
}

runJob(workerData)
  .catch(reportFailure)
  // Input that was not read to its end would keep the thread alive.
  .then(() => process.stderr.end(() => process.exit()));
