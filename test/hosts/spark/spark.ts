/** Real Spark, with two executor processes on loopback. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { afterAll } from "vitest";
import { COMMAND } from "../cli/sinter.ts";

const require = createRequire(import.meta.url);
const { writeJob } = require("../../../dist/codegen/emit/spark.js");
export const { fromIPC } = require("sinter/arrow");

export const MASTER = "local-cluster[2,1,2048]";
export const FUNCTIONS = "test/hosts/spark/functions.mjs";
export const PYTHON = process.env.PYSPARK_PYTHON ?? resolve(".venv/bin/python");
export const ENV = { ...process.env, PYSPARK_PYTHON: PYTHON };
export const LOOPBACK = { ...ENV, SPARK_LOCAL_IP: "127.0.0.1", SPARK_SCALA_VERSION: "2.13" };

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const sinterSpark = (args, env = {}) =>
  spawnSync(process.execPath, [COMMAND, "spark", ...args], { encoding: "utf8", env: { ...ENV, ...env } });

/** Whether a process is running. A zombie process does not count. */
export const isRunning = (pid) =>
  existsSync(`/proc/${pid}`) && !/^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));

/** Starts a session, and gives the function that runs a query in it. */
export function startSession(folder) {
  const conf = { "spark.master": MASTER, "spark.driver.host": "127.0.0.1", "spark.sql.shuffle.partitions": 8 };
  const log = openSync(join(folder, "spark.log"), "w");
  const session = spawn(PYTHON, ["test/hosts/spark/session.py", JSON.stringify(conf)], {
    env: LOOPBACK,
    stdio: ["pipe", log, log, "pipe"],
  });
  const answers = createInterface(session.stdio[3])[Symbol.asyncIterator]();
  afterAll(async () => {
    session.stdin.end();
    if (session.exitCode === null) await once(session, "exit");
  });

  let jobs = 0;
  return async (sql, { conf = {}, params = {}, ansi = false, groupby, options = {}, schema = {}, ...request } = {}) => {
    const bundle = join(folder, `job${jobs++}`);
    const settings = { sql, ansi, params, conf, options, schema, path: /FROM '([^']*)'/.exec(sql)?.[1] };
    await writeJob(bundle, settings, { functions: FUNCTIONS, groupby });
    session.stdin.write(`${JSON.stringify({ folder: bundle, ...request, params: request.values })}\n`);
    const { value } = await answers.next();
    if (!value) throw new Error(readFileSync(join(folder, "spark.log"), "utf8").slice(-3000));
    const { error, ...shuffled } = JSON.parse(value);
    if (error) throw new Error(error);
    return { table: fromIPC(readFileSync(join(bundle, "result.arrows"))), shuffled };
  };
}
