import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BYTECODE, loadBundle } from "../../../src/hosts/cli/bundle.ts";

test("V8 takes the command's bytecode", () => {
  expect(loadBundle("dist/bin").script.cachedDataRejected).toBe(false);
});

test.each([
  ["missing", (path) => rmSync(path)],
  ["not V8's", (path) => writeFileSync(path, "something else")],
])("the command runs when its bytecode is %s", (_, spoil) => {
  const folder = mkdtempSync("dist/bin-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync("dist/bin", folder, { recursive: true });
  spoil(join(folder, BYTECODE));
  const args = [join(folder, "sinter.js"), "query", "SELECT 6 * 7 AS n", "--format", "csv"];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe("n\n42\n");
});
