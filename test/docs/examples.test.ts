import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { IS_SLOW_RUN } from "../support/slow.ts";
import { examplesIn, withAssertions } from "./examples.ts";

const pagesIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));
const EXAMPLES = [...pagesIn("."), ...pagesIn("docs")].flatMap((page) =>
  examplesIn(readFileSync(page, "utf8")).map(({ line, code }) => [`${page}:${line}`, code]),
);

const RUNNER = `
  import { writeFileSync } from "node:fs";
  import { pathToFileURL } from "node:url";
  const [report, ...paths] = process.argv.slice(1);
  const errors = [];
  for (const path of paths) errors.push(await import(pathToFileURL(path)).then(() => "", (error) => error.stack));
  writeFileSync(report, JSON.stringify(errors));`;

/**
 * Runs examples one after another in one process, and returns the error of each, or "". They are written inside the
 * project, so that they find the built package by its name, through its `exports`.
 */
function errorsOf(examples) {
  const folder = mkdtempSync("dist/examples-");
  try {
    const report = `${folder}/errors.json`;
    const paths = examples.map((_, i) => `${folder}/${i}.mjs`);
    for (const [i, code] of examples.entries()) writeFileSync(paths[i], withAssertions(code));
    const args = ["--input-type=module", "--eval", RUNNER, report, ...paths];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status, stderr).toBe(0);
    return JSON.parse(readFileSync(report, "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let sharedErrors: string[] | undefined;

/** Loading the package takes longer than most examples do, so only the slow suite gives each its own process. */
function errorOf(code) {
  if (IS_SLOW_RUN) return errorsOf([code])[0];
  const all = EXAMPLES.map(([, example]) => example);
  sharedErrors ??= errorsOf(all);
  return sharedErrors[all.indexOf(code)];
}

test.each(EXAMPLES)("the example at %s", (_, code) => {
  expect(errorOf(code)).toBe("");
});

test("the pages have examples", () => {
  expect(EXAMPLES.length).toBeGreaterThan(0);
});

test.each(["1 + 1; // => 2n", "console.log([1]);\n// => [\n// 2]", "1; // throws DIVIDE_BY_ZERO"])(
  "the false claim %j fails",
  (code) => {
    expect(errorsOf([code])[0]).toContain("AssertionError");
  },
);

test("a result that cannot be checked is refused", () => {
  expect(() => withAssertions("const a = 1; // => 1")).toThrow("A result is shown");
});
