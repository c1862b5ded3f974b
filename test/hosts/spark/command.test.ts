import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, sinter } from "../cli/sinter.ts";
import { ENV, FUNCTIONS, isRunning, LOOPBACK, MASTER, PYTHON, scratchFolder, sinterSpark } from "./spark.ts";

const folder = scratchFolder();
const RETURNS = "'examples/returns.csv'";
const withoutProgress = (stderr) => stderr.replace(/^Spark stage .*\n/gm, "");
const page = readFileSync("docs/spark.md", "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);

test("the manual's commands print what it shows, and its Python runs", () => {
  const shell = (line) => {
    const define = 'sinter() { "$NODE" "$COMMAND" "$@"; }';
    const env = { ...LOOPBACK, NODE: process.execPath, COMMAND: join(process.cwd(), COMMAND) };
    env.PATH = `${dirname(PYTHON)}:${env.PATH}`;
    // Bash reads ~/.bashrc when its input is a socket, and that may put another Python first on the path.
    return spawnSync("bash", ["--norc", "-c", `${define}; ${line}`], { encoding: "utf8", env, cwd: folder });
  };
  spawnSync("cp", ["-r", "examples", folder]);
  const commands = blocks("spark").flatMap((block) => block.split(/^\$ /m).slice(1));
  expect(commands.length).toBeGreaterThan(2);
  for (const [line, ...shown] of commands.map((command) => command.split("\n"))) {
    const { status, stdout, stderr } = shell(line);
    expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: shown.join("\n") });
  }
  writeFileSync(join(folder, "example.py"), blocks("python").join("\n"));
  const { status, stderr } = shell("python example.py");
  expect(status, stderr).toBe(0);
});

test("executors write the result, at a path that a shell would mangle", () => {
  const out = join(folder, "a b;'$(x)\"");
  const sql = `SELECT fund, product(growth) AS p, max(timestamp(date)) AS at FROM ${RETURNS} WHERE year > :y GROUP BY fund`;
  const { status, stdout, stderr } = sinterSpark([sql, "--master", MASTER, "--param", "y=2022", "--out", out]);
  expect({ status, stdout, stderr: withoutProgress(stderr) }).toEqual({ status: 0, stdout: "", stderr: "" });
  const sorted = (source, ...args) => sinter("query", `SELECT * FROM ${source} ORDER BY 1`, ...args).stdout;
  renameSync(out, join(folder, "out"));
  const written = `'${folder}/out/*.parquet'`;
  expect(sorted(written)).toBe(sorted(`(${sql})`, "--param", "y=2022"));
  expect(sorted(written)).toContain("Birch");
});

test("an error in a task arrives as it does on one machine", () => {
  const sql = `SELECT fund, product(year) FROM ${RETURNS} GROUP BY fund`;
  const { status, stderr } = sinterSpark([sql, "--ansi", "--master", MASTER, "--out", join(folder, "failed")]);
  expect(existsSync(join(folder, "failed"))).toBe(false);
  expect([status, withoutProgress(stderr)]).toEqual([1, sinter("query", sql, "--ansi").stderr]);
  expect(stderr).toContain("[ARITHMETIC_OVERFLOW]");
});

test.each([
  ["NODE_NOT_FOUND", [`SELECT count(*) FROM ${RETURNS}`, "--conf", "spark.sinter.node=/no/such/node"]],
  ["PATH_NOT_FOUND", ["SELECT count(*) FROM 'no/such.parquet'"]],
])("%s has a short message", (code, args) => {
  const { status, stderr } = sinterSpark(args, { TMPDIR: folder });
  expect([status, withoutProgress(stderr)]).toEqual([1, expect.stringMatching(`^\\[${code}\\] .*\n.*\n$`)]);
});

test("a Python without pyspark is told how to get it", () => {
  spawnSync(PYTHON, ["-m", "venv", "--without-pip", join(folder, "bare")]);
  const { stderr } = sinterSpark([`SELECT 1 FROM ${RETURNS}`], { PYSPARK_PYTHON: join(folder, "bare/bin/python") });
  expect(stderr).toMatch(/^\[PYSPARK_NOT_FOUND\].*\n.*pip install/);
});

test("a missing Java is named", () => {
  expect(sinterSpark([`SELECT 1 FROM ${RETURNS}`], { JAVA_HOME: folder }).stderr).toMatch(/^\[JAVA_NOT_FOUND\]/);
});

test("a child that is stuck in a function ends with the command", async () => {
  const marker = join(folder, "pid");
  const sql = `SELECT sum(hang(year, 2022, :marker)) FROM ${RETURNS}`;
  const args = [COMMAND, "spark", sql, "--functions", FUNCTIONS, "--param", `marker=${marker}`];
  const command = spawn(process.execPath, args, { env: ENV, stdio: "ignore" });
  await expect.poll(() => existsSync(marker) && readFileSync(marker, "utf8"), { timeout: 100_000 }).toBeTruthy();
  const child = readFileSync(marker, "utf8");
  expect(isRunning(child)).toBe(true);
  command.kill();
  await once(command, "exit");
  await expect.poll(() => isRunning(child), { timeout: 30_000 }).toBe(false);
});
