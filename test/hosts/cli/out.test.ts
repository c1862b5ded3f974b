import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { bySuite } from "../../support/slow.ts";
import { COMMAND, sinter, sinterWith } from "./sinter.ts";

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "sinter-"));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

function file(name: string, content: string): string {
  fs.writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const contents = () => fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]);

const SCHEMA = "n bigint, x double, d decimal(38,2), t timestamp, s string";
const AWKWARD = `n,x,d,t,s
9223372036854775807,NaN,123456789012345678901234567890123456.70,1969-12-31T23:59:59.000001Z,"a,""b""
c"
-1,-0.0,-0.01,,=日本
,1.152921504606847e+18,,2024-02-29T00:00:00.123456Z," padded "
0,-Infinity,0.00,,
`;

test.each(["csv", "tsv", "csv.gz", "json", "jsonl", "arrow", "parquet"])("a .%s file reads back equal", (extension) => {
  const out = join(folder, `out.${extension}`);
  const written = sinter(
    "query",
    `SELECT * FROM '${file("in.csv", AWKWARD)}'`,
    "--schema",
    SCHEMA,
    "--raw",
    "--out",
    out,
  );
  expect([written.status, written.stdout, written.stderr]).toEqual([0, "", ""]);
  const types = /arrow|parquet/.test(extension) ? [] : ["--schema", SCHEMA];
  const read = sinter("query", `SELECT * FROM '${out}'`, ...types, "--raw", "--format", "csv");
  expect(read.stderr + read.stdout).toBe(AWKWARD);
});

const OTHER_FORMATS = bySuite({ quick: ["parquet"], slow: ["jsonl", "arrow", "parquet"] });

test.each(OTHER_FORMATS)("schema, explain and bench read a .%s file", (extension) => {
  const out = join(folder, `out.${extension}`);
  sinter("query", "SELECT fund, growth FROM 'examples/returns.csv'", "--out", out);
  const sql = `SELECT fund, max(growth) FROM '${out}' GROUP BY fund`;
  expect(sinter("schema", out).stdout).toBe("fund string, growth double\n");
  expect(sinter("explain", sql).stdout).toContain("for (");
  expect(sinter("bench", sql).stdout).toContain("The answers agree: 3 rows");
});

test("every subcommand reads standard input", () => {
  const [input, sql, out] = ["n\n1\n2\n", "SELECT sum(n) AS s FROM '-'", join(folder, "out.csv")];
  expect(sinterWith(input, "query", sql, "--out", out).status).toBe(0);
  expect(contents()).toEqual([["out.csv", "s\n3\n"]]);
  expect(sinterWith(input, "schema", "-").stdout).toBe("n bigint\n");
  expect(sinterWith(input, "explain", sql).stdout).toContain("for (");
  expect(sinterWith(input, "bench", sql).stdout).toContain("The answers agree: 1 row");
});

test("a LIMIT ends the command while standard input is still open", async () => {
  const child = spawn(process.execPath, [COMMAND, "query", "SELECT n FROM '-' LIMIT 1", "--out", file("out.csv", "")]);
  child.stdin.on("error", () => {}).write(`n\n${"1\n".repeat(1_000_000)}`);
  expect([await once(child, "exit"), contents()]).toEqual([[0, null], [["out.csv", "n\n1\n"]]]);
});

test("the target may be the input, and keeps its permissions and its links", () => {
  const [path, link] = [file("data.csv", "n\n1\n2\n"), join(folder, "link.csv")];
  fs.chmodSync(path, 0o600);
  fs.symlinkSync(path, link);
  sinter("query", `SELECT n * 2 AS n FROM '${path}'`, "--out", link);
  expect(contents()).toEqual([
    ["data.csv", "n\n2\n4\n"],
    ["link.csv", "n\n2\n4\n"],
  ]);
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test("a late value of a wider type is written right", () => {
  const rows = `k,v\n${"a long enough key,1\n".repeat(70_000)}b,0.5\n`;
  const out = join(folder, "out.csv");
  expect(sinter("query", `SELECT * FROM '${file("in.csv", rows)}'`, "--out", out).stderr).toBe("");
  expect(fs.readFileSync(out, "utf8") === rows).toBe(true);
});

test.each(["csv", "arrow", "parquet"])("an error after many rows leaves a .%s target as it was", (extension) => {
  const sql = "SELECT 1 / (id - 200000) FROM range(300000)";
  const { status, stderr } = sinter("query", sql, "--ansi", "--out", file(`out.${extension}`, "old"));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^\[DIVIDE_BY_ZERO\].*\n {2}at line 1/)]);
  expect(contents()).toEqual([[`out.${extension}`, "old"]]);
});

async function interrupted(isUnderWay: () => boolean, ...args: string[]) {
  const child = spawn(process.execPath, [COMMAND, "query", ...args]);
  const closed = once(child, "close");
  try {
    await vi.waitUntil(isUnderWay, { timeout: 60_000 });
  } finally {
    child.kill("SIGINT");
  }
  return closed;
}

test("Ctrl-C while rows are being written leaves the target as it was", async () => {
  const hasDraft = () => fs.readdirSync(folder, { recursive: true }).length === 3;
  const ending = await interrupted(hasDraft, "SELECT id FROM range(1000000000000)", "--out", file("out.csv", "old"));
  expect([ending, contents()]).toEqual([[null, "SIGINT"], [["out.csv", "old"]]]);
});

test.each([[[]], [["--out"]]])("Ctrl-C stops a loop that never yields, with %j", async (flags) => {
  const marker = join(folder, "started");
  const module = file(
    "spin.mjs",
    `import { writeFileSync } from "node:fs";
     import { defineFunction } from "sinter";
     const evaluate = () => { writeFileSync(${JSON.stringify(marker)}, ""); for (;;); };
     export const spin = defineFunction({ name: "spin", args: ["bigint"], returns: "int", evaluate });`,
  );
  const args = ["--functions", module, ...flags.flatMap((flag) => [flag, join(folder, "out.csv")])];
  const ending = await interrupted(() => fs.existsSync(marker), "SELECT spin(id) FROM range(1)", ...args);
  expect([ending, fs.readdirSync(folder)]).toEqual([
    [null, "SIGINT"],
    ["spin.mjs", "started"],
  ]);
});
