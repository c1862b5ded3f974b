/** With sizes so small that every loop is split into many passes and parts, the random tests reach all of that. */

import { afterAll, expect, test, vi } from "vitest";

vi.resetModules();
vi.doMock("../../src/compiler/sizes.ts", () => ({
  LOOP_SIZE: 0,
  LOOP_DEPTH: 0,
  PASS_SIZE: 4,
  PART_NODES: 3,
  STACK_NODES: 9,
  READER_FIELDS: 2,
}));

const { compile } = await import("../../src/index.ts");
const { Tally } = await import("../differential/check.ts");
const { Choices } = await import("../differential/choices.ts");
const { assertAgreement } = await import("../differential/shrink.ts");
const { drawTrial } = await import("../differential/trials.ts");

// Test files share their modules.
afterAll(() => {
  vi.doUnmock("../../src/compiler/sizes.ts");
  vi.resetModules();
});

const PLANS = 20;

test("a small loop has passes, and parts that wait for others", () => {
  const { source } = compile("SELECT sum(x + x * x - x * 2 + x * 3 - x * 4 + x * 5), max(x) FROM t", {
    schema: "x int",
  });
  expect(source.match(/function pass/g).length).toBeGreaterThan(1);
  expect(source).toMatch(/return part\d+;/);
});

test.each([false, true])("split loops agree with the interpreter, on hostile data: %s", async (hostile) => {
  const [choices, tally] = [Choices.fromSeed(11), new Tally()];
  for (let plan = 0; plan < PLANS; plan++) {
    const trial = drawTrial(choices, { cases: 4, hostile, routes: () => ["compiled", "merged"] });
    trial.cases[0].routes.push("sealed source");
    await assertAgreement(trial, { tally });
  }
  expect(hostile ? tally.failed : tally.answered).toBeGreaterThan(PLANS / 10);
});
