import { expect, test } from "vitest";
import { AGGREGATE_FUNCTIONS } from "../../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../src/library/functions/index.ts";
import { onBothEngines } from "../support/engines.ts";

onBothEngines("explain", ({ compile }) => {
  test("prints a plan for every function's examples", () => {
    for (const [sql] of [...AGGREGATE_FUNCTIONS, ...SCALAR_FUNCTIONS].flatMap(({ examples }) => examples)) {
      expect(compile(`SELECT ${sql}`).explain(), sql).toContain("Output: ");
    }
  });
});
