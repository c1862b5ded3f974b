import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examplesIn, withAssertions } from "./examples.ts";

const pagesIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));
const EXAMPLES = [...pagesIn("."), ...pagesIn("docs")].flatMap((page) =>
  examplesIn(readFileSync(page, "utf8")).map(({ line, code }) => [`${page}:${line}`, code]),
);

/** Run from the project's root, an example finds the built package by its name, through its `exports`. */
const run = (code) =>
  spawnSync(process.execPath, ["--input-type=module"], { input: withAssertions(code), encoding: "utf8" });

test.each(EXAMPLES)("the example at %s", (_, code) => {
  const { status, stderr } = run(code);
  expect(status, stderr).toBe(0);
});

test("the pages have examples", () => {
  expect(EXAMPLES.length).toBeGreaterThan(0);
});

test.each(["1 + 1; // => 2n", "console.log([1]);\n// => [\n// 2]", "1; // throws DIVIDE_BY_ZERO"])(
  "the false claim %j fails",
  (code) => {
    expect(run(code).stderr).toContain("AssertionError");
  },
);

test("a result that cannot be checked is refused", () => {
  expect(() => withAssertions("const a = 1; // => 1")).toThrow("A result is shown");
});
