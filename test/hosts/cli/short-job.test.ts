import { expect, test } from "vitest";
import { isShortJob } from "../../../src/hosts/cli/short-job.ts";

const SMALL = "SELECT count(*) FROM 'examples/returns.csv'";

test.each([
  ["query", SMALL, {}, true],
  ["schema", "examples/returns.csv", {}, true],
  ["schema", process.execPath, {}, false],
  ["bench", SMALL, {}, false],
  ["query", SMALL, { functions: "examples/functions.mjs" }, false],
  ["query", "SELECT count(*) FROM range(1000000000000)", {}, false],
  ["query", "SELECT count(*) FROM 'examples/*.csv'", {}, false],
  ["query", "SELECT count(*) FROM '-'", {}, false],
  ["query", "SELECT FROM", {}, false],
])("%s %s with %j is short: %s", (subcommand, argument, flags, expected) => {
  expect(isShortJob({ subcommand, argument, flags, terminal: true })).toBe(expected);
});
