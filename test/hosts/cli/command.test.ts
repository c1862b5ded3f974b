import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFiles } from "../../support/scratch.ts";
import { COMMAND, sinter } from "./sinter.ts";

const file = scratchFiles();

describe.each(["compiled", "interpreted"])("query, %s", (engine) => {
  const csv = (sql: string, ...args: string[]) => sinter("query", sql, "--engine", engine, "--format", "csv", ...args);

  test("reads again for a late value of a wider type", () => {
    const path = file(`k,v\n${"a long enough key,1\n".repeat(70_000)}b,0.5\n`);
    expect(csv(`SELECT count(*) AS n, sum(v) AS s FROM '${path}'`).stdout).toBe("n,s\n70001,70000.5\n");
  });

  test("counts rows without reading a column", () => {
    expect(csv(`SELECT count(*) AS n FROM '${file("a,b\n1,2\n3,4\n")}'`).stdout).toBe("n\n2\n");
  });

  test("gives parameters the type that the query expects", () => {
    const sql = `SELECT n FROM '${file("zip,n\n007,1\n007,2\n7,3\n")}' WHERE zip = :zip AND n > :min`;
    expect(csv(sql, "--param", "zip=007", "--param", "min=1.5").stdout).toBe("n\n2\n");
  });

  test("raises an overflow under --ansi", () => {
    const { status, stderr } = csv(`SELECT product(n) FROM '${file("n\n9000000000\n9000000000\n")}'`, "--ansi");
    expect([status, stderr]).toEqual([1, expect.stringContaining("[ARITHMETIC_OVERFLOW]")]);
  });
});

test.each([
  [["query", "SELECT (1"], /\[PARSE_SYNTAX_ERROR\]/],
  [["query", "SELECT grwth FROM 'examples/returns.csv'"], /Did you mean `growth`/],
  [["query", "SELECT 1 FROM 'absent\x1b.csv'"], /no file absent\\u001b\.csv/],
  [["query", "SELECT :a", "--param", "b=1"], /no parameter :b/],
  [["query", "SELECT 1", "--format", "xml"], /table, csv, tsv, json/],
  [["query", "SELECT 1", "--format", "parquet"], /Add --out/],
  [["query", "SELECT 1", "--out", "result.xlsx"], /Pass --format/],
  [["query", "SELECT 1", "--out", "absent/result.csv"], /Cannot write absent\/result\.csv: no such file/],
  [["schema", "examples/returns.csv", "--schema", "yaer int"], /Did you mean `year`/],
])("%j fails without a stack trace", (args, message) => {
  const { status, stdout, stderr } = sinter(...args);
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\.ts:\d+/);
});

test("explain prints the generated code", () => {
  expect(sinter("explain", "SELECT product(growth) FROM 'examples/returns.csv'").stdout).toMatch(
    /product[\s\S]*for \(/,
  );
});

test("explain names the decoders, and JavaScript gives the same answer where there is no WebAssembly", () => {
  const sql = "SELECT fund, count(*), sum(growth), max(date) FROM 'examples/returns.csv' GROUP BY fund ORDER BY fund";
  const jitless = (...args) =>
    spawnSync(process.execPath, ["--jitless", COMMAND, ...args], { encoding: "utf8" }).stdout;
  expect(sinter("explain", sql).stdout).toContain("Decoders: WebAssembly\n");
  expect(jitless("explain", sql)).toContain("Decoders: JavaScript, because");
  expect(jitless("query", sql)).toBe(sinter("query", sql).stdout);
});

test("bench times both engines and compares their answers", () => {
  const { stdout } = sinter("bench", "SELECT year, product(growth) FROM 'examples/returns.csv' GROUP BY year");
  expect(stdout).toMatch(/compile .*\ncompiled .*\ninterpreted .*\nThe answers agree: 4 rows/);
});

test("a closed pipe ends quietly", async () => {
  const child = spawn(process.execPath, [COMMAND, "query", `SELECT * FROM '${file("some text\n".repeat(200_000))}'`]);
  const errors = child.stderr.toArray();
  child.stdout.once("data", () => child.stdout.destroy());
  expect([(await once(child, "close"))[0], await errors]).toEqual([0, []]);
});

const examples = [...readFileSync("docs/command.md", "utf8").matchAll(/^\$ sinter (.*)\n([^$`]*)/gm)];

test.each(examples.map(([, line, output]) => [line, output]))("the manual's sinter %s", (line, output) => {
  const args = Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
  expect(sinter(...args).stdout).toBe(output);
});
