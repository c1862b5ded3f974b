/** Runs a job. The code of a subcommand is loaded only when it is needed. */

import type { Job } from "./job.ts";

const SUBCOMMANDS = {
  query: async () => (await import("./query.ts")).queryCommand,
  explain: async () => (await import("./explain.ts")).explainCommand,
  bench: async () => (await import("./bench.ts")).benchCommand,
  schema: async () => (await import("./schema.ts")).schemaCommand,
};

export async function runJob(job: Job): Promise<void> {
  await (await SUBCOMMANDS[job.subcommand]())(job);
}
