/** Runs a job's Python driver, with Spark's log in a file and its progress on standard error. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { SinterError } from "../../../core/errors.ts";
import { ProgressLine } from "../progress.ts";
import { beforeEnding } from "../supervise.ts";
import { printError } from "../terminal.ts";

export const DRIVER = "sinter_command.py";

interface StageProgress {
  readonly id: number;
  readonly done: number;
  readonly tasks: number;
}

/** `inLog` says that the failure is Spark's own, of which its log tells more. */
type Failure = Pick<SinterError, "code" | "reason" | "span" | "hint"> & { readonly inLog?: boolean };

export interface DriverOptions {
  readonly python: string;
  /** Everything runs on this machine, so nothing need listen beyond it. */
  readonly isLocal: boolean;
  readonly verbose: boolean;
}

/** Gives the path of the result, which is there unless the job wrote it elsewhere. */
export async function runDriver(folder: string, { python, isLocal, verbose }: DriverOptions): Promise<string> {
  const [result, logPath] = [join(folder, "result.arrows"), join(folder, "spark.log")];
  const log = verbose ? process.stderr.fd : openSync(logPath, "w");
  const local = { SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: python, SPARK_SCALA_VERSION: "2.13" };
  const driver = spawn(python, [join(folder, DRIVER), result], {
    stdio: ["ignore", log, log, "pipe"],
    env: { ...(isLocal && local), ...process.env, SINTER_NODE: process.execPath },
  });
  const closed = once(driver, "close");
  const line = new ProgressLine(process.stderr);
  const show = progressOn(line, verbose);
  beforeEnding(() => {
    line.stop();
    driver.kill();
  });

  let failure: Failure | undefined;
  for await (const text of createInterface(driver.stdio[3] as Readable)) {
    const event: { stages?: StageProgress[]; failure?: Failure } = JSON.parse(text);
    if (event.stages) show(event.stages);
    failure ??= event.failure;
  }
  const [status, signal] = await closed;
  line.stop();
  if (!verbose) closeSync(log);
  if (status === 0) return result;

  const { code, reason, span, hint, inLog } = failure ?? ended(signal ?? `status ${status}`);
  throw new SinterError(code, reason, { span, hint: inLog && !verbose ? `Spark's log is at ${kept(logPath)}.` : hint });
}

const ended = (how: string): Failure => ({
  code: "SPARK_FAILED",
  reason: `Spark's driver ended with ${how}.`,
  span: undefined,
  hint: undefined,
  inLog: true,
});

/** Moves the log out of the job's folder, which is about to go. */
function kept(log: string): string {
  const path = join(mkdtempSync(join(tmpdir(), "sinter-log-")), "spark.log");
  renameSync(log, path);
  return path;
}

const QUIET_MS = 5000;

/** A job may run for hours with no terminal, so there it leaves a line every few seconds in which it has got further. */
function progressOn(line: ProgressLine, verbose: boolean): (stages: readonly StageProgress[]) => void {
  let last = { text: "", time: performance.now() };
  if (verbose) line.stop();
  line.update("Starting Spark");
  return (stages) => {
    if (stages.length === 0) return;
    const text = `Spark ${stages.map(({ id, done, tasks }) => `stage ${id}: ${done} of ${tasks} tasks done`).join("; ")}`;
    line.update(text);
    if (line.isLive || text === last.text || performance.now() - last.time < QUIET_MS) return;
    last = { text, time: performance.now() };
    printError(text);
  };
}
