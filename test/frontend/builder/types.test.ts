import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("TypeScript infers the names and row types in the fixtures", () => {
  const { stdout, status } = spawnSync("npx tsc -p test/frontend/builder/fixtures", { shell: true, encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
