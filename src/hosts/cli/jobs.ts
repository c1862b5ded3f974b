/** What a subcommand is asked to do, as plain data that can go to another thread. */

import type { Flags } from "./flags.ts";

/** Each subcommand's code is loaded only when it runs. */
const SUBCOMMANDS = {
  query: async () => (await import("./query.ts")).queryCommand,
  explain: async () => (await import("./explain.ts")).explainCommand,
  bench: async () => (await import("./bench.ts")).benchCommand,
  schema: async () => (await import("./schema.ts")).schemaCommand,
};

export interface Job {
  readonly subcommand: keyof typeof SUBCOMMANDS;
  /** The query, or for `schema` the file. */
  readonly argument: string;
  readonly flags: Flags;
  /** Whether the output may be going to a terminal. */
  readonly terminal: boolean;
}

export async function runJob(job: Job): Promise<void> {
  await (await SUBCOMMANDS[job.subcommand]())(job);
}
