import { expect, test } from "vitest";
import { isBrief } from "../../../src/hosts/cli/brief.ts";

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
])("%s %s with %j is brief: %s", (subcommand, argument, flags, expected) => {
  expect(isBrief({ subcommand, argument, flags, terminal: true })).toBe(expected);
});
