import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BYTECODE } from "../../../src/hosts/cli/bundle.ts";

test("V8 takes the command's bytecode", () => {
  // V8 rejects bytecode once its flags have changed, and other tests in this process change them.
  const script = `import { loadBundle } from "./dist/src/hosts/cli/bundle.js";
    console.log(loadBundle("dist/bin").script.cachedDataRejected);`;
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" })).toBe(
    "false\n",
  );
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
