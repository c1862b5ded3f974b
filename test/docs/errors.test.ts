import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

/** Words of SQL, of Parquet and of Node that are spelt as codes are. */
const NOT_CODES = /^(ERR_|BYTE_|DELTA_|TIMESTAMP_|INT_\d|DATE_(ADD|DIFF)$|TRY_CAST$|SINTER_NODE$)|BYTE_ARRAY$/;

const codesIn = (text, quote) =>
  [...new Set(text.match(new RegExp(`(?<=${quote})[A-Z][A-Z0-9]+(_[A-Z0-9]+)+(?=${quote})`, "g")))]
    .filter((word) => !NOT_CODES.test(word))
    .sort();

test("the manual lists every code, and no other", () => {
  const source = ["src", "codegen/emit", "templates"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.(ts|py)$/.test(path))
    .map((path) => readFileSync(path, "utf8"));
  expect(codesIn(readFileSync("docs/errors.md", "utf8"), "`")).toEqual(codesIn(source.join("\n"), '"'));
});
