/** The thread that `supervise` starts. */

import { workerData } from "node:worker_threads";
import { SinterError } from "../../core/errors.ts";
import { report } from "./report.ts";
import { runJob } from "./subcommands.ts";

// Standard input is left for other programs unless the job asks for it.
process.stdin.once("newListener", () => report({ kind: "reads-stdin" }));

function reportFailure(error: unknown): void {
  // An error loses its class on the way to another thread.
  if (!(error instanceof SinterError)) throw error;
  const { code, reason, span, hint } = error;
  report({ kind: "failure", code, reason, span, hint });
}

runJob(workerData)
  .catch(reportFailure)
  // Input that was not read to its end would keep the thread alive.
  .then(() => process.stderr.end(() => process.exit()));
