/** What `sinter spark` does before it needs Spark. */

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFiles } from "../../support/scratch.ts";
import { COMMAND, sinter } from "./sinter.ts";

const file = scratchFiles();
const SQL = "SELECT count(*) FROM 'data'";

test.each([
  ["PARSE_SYNTAX_ERROR", "SELECT FROM FROM"],
  ["INVALID_INPUT", "SELECT 1"],
  ["INVALID_OPTION", SQL, "--conf", "key"],
  ["INVALID_OPTION", SQL, "--out", "folder", "--format", "csv"],
  ["INVALID_OPTION", SQL, "--format", "parquet"],
  ["INVALID_OPTION", SQL, "--out", "-", "--format", "parquet"],
  ["INVALID_PARAMETER", SQL, "--param", "x"],
  ["PYTHON_NOT_FOUND", SQL],
])("%s for %s %s %s", (code, ...args) => {
  const env = { ...process.env, PYSPARK_DRIVER_PYTHON: "no-such-python" };
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, "spark", ...args], { encoding: "utf8", env });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`[${code}]`)]);
});

test("a bundle is two files, and needs no Spark to write", () => {
  const folder = join(dirname(file("")), "job");
  expect(sinter("spark", SQL, "--functions", "examples/functions.mjs", "--bundle", folder).status).toBe(0);
  expect(readdirSync(folder)).toEqual(["sinter_job.py", "sinter_kernel.mjs"]);
});

test("the job holds every Python module that it needs, and defines no name twice", () => {
  const folder = join(dirname(file("")), "whole");
  sinter("spark", SQL, "--bundle", folder);
  const job = readFileSync(join(folder, "sinter_job.py"), "utf8");
  expect(job).not.toMatch(/^(from|import) sinter_/m);
  expect(job.match(/^from __future__/gm)).toHaveLength(1);
  const names = Array.from(job.matchAll(/^(?:(?:def|class) (\w+)|(\w+) = )/gm), (match) => match[1] ?? match[2]);
  expect(names).toEqual(expect.arrayContaining(["SinterError", "read", "run_steps", "transform"]));
  expect(names).toEqual([...new Set(names)]);
});

test("the kernel gives back the query as it was written", () => {
  const folder = join(dirname(file("")), "odd");
  const sql = "SELECT '\\\\', \"`\" /* a\nb */ FROM 'a/*/b\u2028'";
  sinter("spark", sql, "--conf", "__proto__=\\", "--bundle", folder);
  const request = Buffer.concat([Buffer.from(Uint32Array.of(0, 0, 2).buffer), Buffer.from("{}")]);
  const { stdout } = spawnSync(process.execPath, [join(folder, "sinter_kernel.mjs"), "0", "1"], { input: request });
  const settings = JSON.parse(stdout.subarray(12, 12 + stdout.readUInt32LE(8)));
  expect([settings.sql, Object.entries(settings.conf)]).toEqual([sql, [["__proto__", "\\"]]]);
});

test("functions that cannot be bundled are named", () => {
  const module = file('import "no-such-package";', "functions.mjs");
  const { stderr } = sinter("spark", SQL, "--functions", module, "--bundle", join(dirname(module), "job"));
  expect(stderr).toMatch(/^\[INVALID_DEFINITION\].*functions\.mjs:1.*no-such-package/);
});
