/** Decides where a job runs and where its output goes. */

import { formatOfPath } from "../node/output/formats.ts";
import type { Flags } from "./flags.ts";
import { type Job, runJob } from "./jobs.ts";

export async function launch(subcommand: Job["subcommand"], argument: string, { out, ...flags }: Flags): Promise<void> {
  const job = { subcommand, argument, flags, terminal: process.stdout.isTTY === true };
  if (out !== undefined && out !== "-") return toFile(job, out);
  // With no progress to show and nothing to clean up, a signal's default action is all that Ctrl-C needs.
  if (!process.stderr.isTTY || (await import("./brief.ts")).isBrief(job)) return runJob(job);
  return (await import("./supervise.ts")).supervise(job);
}

async function toFile(job: Job, target: string): Promise<void> {
  const format = formatOfPath(target, job.flags.format);
  const { draftOf, writeFailure } = await import("../node/output/draft.ts");
  const { beforeEnding, supervise } = await import("./supervise.ts");
  try {
    let discard = (): void => {};
    beforeEnding(() => discard());
    const draft = draftOf(target);
    discard = draft.discard;
    await supervise({ ...job, flags: { ...job.flags, ...format, out: draft.path }, terminal: draft.isDevice });
    draft.commit();
  } catch (error) {
    throw writeFailure(error, target);
  }
}
