/** Runs a job on another thread, so that this one can show progress and answer Ctrl-C however long a loop runs. */

import { once } from "node:events";
import { fstatSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { SinterError } from "../../core/errors.ts";
import { errorOf } from "../threads/cloning.ts";
import type { Job, Report } from "./job.ts";
import { ProgressLine } from "./progress.ts";
import { print } from "./terminal.ts";

export async function supervise(job: Job): Promise<void> {
  const progress = new ProgressLine(process.stderr);
  onExit(() => progress.stop());
  const options = { workerData: job, stdin: true, stdout: true, stderr: true };
  const worker = new Worker(new URL("./worker.js", import.meta.url), options);
  let failure: unknown;

  worker.on("message", (report: Report) => {
    if (report.kind === "progress") progress.update(report.progress);
    else if (report.kind === "failure") failure = errorOf(report.failure);
    else if (worker.stdin) {
      if (process.stdin.isTTY) progress.stop();
      process.stdin.pipe(worker.stdin);
      worker.once("exit", () => process.stdin.destroy());
    }
  });
  worker.stderr.on("data", (text) => {
    progress.erase();
    process.stderr.write(text);
  });
  async function relayOutput(): Promise<void> {
    // Output that is not going to a file may reach the screen, for example through a pager.
    const mayBeSeen = !fstatSync(process.stdout.fd).isFile();
    for await (const text of worker.stdout) {
      if (mayBeSeen) progress.stop();
      await print(text);
    }
  }

  try {
    const [[status]] = await Promise.all([once(worker, "exit"), relayOutput()]);
    if (failure || status !== 0) throw failure ?? new Error(`The query ended early, with status ${status}.`);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
    const hint = "Group or sort fewer rows, or allow more with NODE_OPTIONS=--max-old-space-size=8192.";
    throw new SinterError("OUT_OF_MEMORY", "The query ran out of memory.", { hint, cause });
  } finally {
    progress.stop();
  }
}

/** Runs `cleanUp` however the process ends. A signal is then raised again, so that the shell sees what ended it. */
export function onExit(cleanUp: () => void): void {
  process.once("exit", cleanUp);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      cleanUp();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}
