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
import { onExit } from "../supervise.ts";
import { printError } from "../terminal.ts";

export const DRIVER = "sinter_command.py";

interface StageProgress {
  readonly id: number;
  readonly done: number;
  readonly tasks: number;
}

/** `inLog` is set for a failure inside Spark, which Spark's log describes in more detail. */
type Failure = Pick<SinterError, "code" | "reason"> & Partial<Pick<SinterError, "span" | "hint">> & { inLog?: boolean };

export interface DriverOptions {
  readonly python: string;
  /** Whether Spark runs only on this machine, so that it can listen on loopback only. */
  readonly isLocal: boolean;
  readonly verbose: boolean;
}

/** Returns the path of the result file, which does not exist if the job wrote its result to `--out`. */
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
  onExit(() => {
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

  const ending = signal ?? `status ${status}`;
  failure ??= { code: "SPARK_FAILED", reason: `Spark's driver ended with ${ending}.`, inLog: true };
  const { code, reason, span, hint, inLog } = failure;
  throw new SinterError(code, reason, {
    span,
    hint: inLog && !verbose ? `Spark's log is at ${preserveLog(logPath)}.` : hint,
  });
}

/** Moves the log out of the job's folder, which is about to be deleted, and returns its new path. */
function preserveLog(log: string): string {
  const path = join(mkdtempSync(join(tmpdir(), "sinter-log-")), "spark.log");
  renameSync(log, path);
  return path;
}

const LOG_INTERVAL_MS = 5000;

/** Returns the function that shows progress. Without a terminal, it prints each change, at most every few seconds. */
function progressOn(line: ProgressLine, verbose: boolean): (stages: readonly StageProgress[]) => void {
  let last = { text: "", time: performance.now() };
  if (verbose) line.stop();
  line.update("Starting Spark");
  return (stages) => {
    if (stages.length === 0) return;
    const text = `Spark ${stages.map(({ id, done, tasks }) => `stage ${id}: ${done} of ${tasks} tasks done`).join("; ")}`;
    line.update(text);
    if (line.isLive || text === last.text || performance.now() - last.time < LOG_INTERVAL_MS) return;
    last = { text, time: performance.now() };
    printError(text);
  };
}
