/** Decides where a job runs and where its output goes. */

import { formatOfPath } from "../node/output/formats.ts";
import type { Flags, Job } from "./job.ts";

export async function launch(subcommand: Job["subcommand"], argument: string, { out, ...flags }: Flags): Promise<void> {
  const job = { subcommand, argument, flags, terminal: process.stdout.isTTY === true };
  if (out !== undefined && out !== "-") return toFile(job, out);
  // Without a progress line or files to clean up, the default action of SIGINT is enough, so no supervisor is needed.
  if (!process.stderr.isTTY || (await import("./short-job.ts")).isShortJob(job)) return runJob(job);
  return (await import("./supervise.ts")).supervise(job);
}

async function toFile(job: Job, target: string): Promise<void> {
  const format = formatOfPath(target, job.flags.format);
  const { createAtomicFile, writeFailure } = await import("../node/output/atomic-file.ts");
  const { onExit, supervise } = await import("./supervise.ts");
  try {
    let discard = (): void => {};
    onExit(() => discard());
    const file = createAtomicFile(target);
    discard = file.discard;
    await supervise({ ...job, flags: { ...job.flags, ...format, out: file.path }, terminal: file.isDevice });
    file.commit();
  } catch (error) {
    throw writeFailure(error, target);
  }
}

/** The code of a subcommand is loaded only when it is needed. */
const SUBCOMMANDS = {
  query: async () => (await import("./query.ts")).queryCommand,
  explain: async () => (await import("./explain.ts")).explainCommand,
  bench: async () => (await import("./bench.ts")).benchCommand,
  schema: async () => (await import("./schema.ts")).schemaCommand,
};

export async function runJob(job: Job): Promise<void> {
  await (await SUBCOMMANDS[job.subcommand]())(job);
}
