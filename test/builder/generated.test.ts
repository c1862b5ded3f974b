import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateBuilder } from "../../codegen/builder.ts";

test("the generated files follow the function records", () => {
  const files = [...generateBuilder()];
  const stale = files.filter(([path, text]) => readFileSync(path, "utf8") !== text).map(([path]) => path);
  expect(files).not.toEqual([]);
  expect(stale, "Run `npm run generate`").toEqual([]);
});
