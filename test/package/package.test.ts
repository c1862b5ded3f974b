import { mkdtempSync, readFileSync, realpathSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { install, pack, runIn, snapshot, toolNamed } from "./project.ts";

const root = realpathSync(mkdtempSync(join(tmpdir(), "sinter-package-")));
const repository = join(root, "repository");
snapshot(repository);
const { tarball, files } = pack(repository);
afterAll(() => rmSync(root, { recursive: true }));

test("the tarball holds only what users need", () => {
  const needed = /^(package\.json|README\.md|LICENSE|templates\/|dist\/(bin\/|src\/(?!cli)|codegen\/(index\.|emit\/)))/;
  expect(files.filter((file) => !needed.test(file))).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(["LICENSE", "dist/src/api/sinter.d.ts", "dist/src/api/sinter.js.map"]));
});

test("publint finds nothing", () => {
  expect(runIn(root, toolNamed("publint"), "run", "--strict", tarball)).toContain("All good");
});

test("the types are right", () => {
  expect(runIn(root, toolNamed("attw"), tarball, "--profile", "esm-only")).toContain("sinter/interpreter");
});

describe.each([
  ["tarball", tarball],
  ["git URL", `git+${pathToFileURL(repository)}`],
])("installed from a %s", (name, location) => {
  const project = join(root, name);
  const node = (...args) => runIn(project, process.execPath, ...args);
  const sinter = (...args) => runIn(project, join(project, "node_modules/.bin/sinter"), ...args);
  const csv = (sql, ...args) => sinter("query", sql, "--format", "csv", ...args);

  beforeAll(() => install(project, location));

  test.each([
    ["import", "(name) => import(name)"],
    ["require", "require"],
  ])("every entry point works from %s", (_, load) => {
    const uses = ["library", "interpreter", "xframes", "arrow", "blobs", "files", "threads", "emitted"];
    const results = JSON.parse(node("--eval", `require("./use.cjs")(${load})`));
    expect(results).toEqual(Object.fromEntries(uses.map((use) => [use, [{ sum: 5 }]])));
  });

  test("the command takes functions, and writes files", () => {
    const sql = "SELECT round(geomean(x * x)) AS mean FROM 'small.csv'";
    expect(csv(sql, "--functions", "functions.mjs")).toBe("mean\n6\n");
    sinter("query", sql, "--functions", "functions.mjs", "--out", "mean.parquet");
    expect(csv("SELECT mean FROM 'mean.parquet'")).toBe("mean\n6\n");
  });

  test("the command reads on threads", () => {
    const sql = "SELECT fund, count(*), round(geomean(growth), 6) FROM 'returns.csv' GROUP BY fund ORDER BY fund";
    const on = (threads) => csv(sql, "--functions", "functions.mjs", "--threads", threads);
    expect(on("2")).toBe(on("1"));
  });

  test("the command emits a module", () => {
    const args = ["emit", "SELECT product(x) AS p FROM t", "--schema", "x double", "--out", "kernel.mjs"];
    sinter(...args);
    sinter(...args, "--check");
    const script = 'JSON.stringify(require("./kernel.mjs").run({ x: [2, 3] }))';
    expect(node("--disallow-code-generation-from-strings", "--print", script)).toBe('[{"p":6}]\n');
  });

  test("the command bundles a job for Spark", () => {
    sinter("spark", "SELECT geomean(x) FROM 'data'", "--functions", "functions.mjs", "--bundle", "job");
    expect(readFileSync(join(project, "job/sinter_kernel.mjs"), "utf8")).toContain("geomean");
    expect(readFileSync(join(project, "job/sinter_job.py"), "utf8")).toContain("def transform");
  });

  test("only emitting needs ts-morph and esbuild", () => {
    for (const tool of ["ts-morph", "esbuild"]) {
      const path = join(project, "node_modules", tool);
      renameSync(path, `${path}-hidden`);
      onTestFinished(() => renameSync(`${path}-hidden`, path));
    }
    const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
    const entries = Object.keys(exports).filter((entry) => entry !== "./codegen");
    node("--eval", entries.map((entry) => `require("sinter${entry.slice(1)}");`).join(""));
    expect(csv("SELECT sum(x) AS n FROM 'small.csv'")).toBe("n\n5\n");
    expect(() => node("--eval", 'require("sinter/codegen")')).toThrow(/ts-morph|esbuild/);
  });

  test("a stack trace shows the TypeScript source", () => {
    const failing = () => node("--enable-source-maps", "--eval", 'require("sinter").compile(1)');
    expect(failing).toThrow(/src\/api\/kernel\/api\.ts:\d+\n.*throw invalidArgument/);
  });

  test("a TypeScript project checks against it", () => {
    // Flechette's declarations leave one member untyped.
    const options = ["--noEmit", "--strict", "--noImplicitAny", "false", "--module", "nodenext", "--target", "es2023"];
    expect(runIn(project, toolNamed("tsc"), ...options, "typed.mts")).toBe("");
  });
});
