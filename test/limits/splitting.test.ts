/** With sizes so small that every loop is split into many passes and parts, the random tests reach all of that. */

import { expect, test, vi } from "vitest";
import { compile } from "../../src/index.ts";
import { Tally } from "../differential/check.ts";
import { Choices } from "../differential/choices.ts";
import { assertAgreement } from "../differential/shrink.ts";
import { drawTrial } from "../differential/trials.ts";

vi.mock("../../src/compiler/sizes.ts", () => ({
  LOOP_SIZE: 0,
  LOOP_DEPTH: 0,
  PASS_SIZE: 4,
  PART_NODES: 3,
  STACK_NODES: 9,
  READER_FIELDS: 2,
}));

const PLANS = Number(process.env.SPLIT_PLANS ?? 20);

test("a small loop has passes, and parts that wait for others", () => {
  const { source } = compile("SELECT sum(x + x * x - x * 2 + x * 3 - x * 4 + x * 5), max(x) FROM t", {
    schema: "x int",
  });
  expect(source.match(/function pass/g).length).toBeGreaterThan(1);
  expect(source).toMatch(/return part\d+;/);
});

test.each([false, true])(
  "split loops agree with the interpreter, on hostile data: %s",
  async (hostile) => {
    const [choices, tally] = [Choices.fromSeed(11), new Tally()];
    for (let plan = 0; plan < PLANS; plan++) {
      const trial = drawTrial(choices, { cases: 4, hostile, routes: () => ["compiled", "merged"] });
      trial.cases[0].routes.push("sealed source");
      await assertAgreement(trial, { tally });
    }
    expect(hostile ? tally.failed : tally.answered).toBeGreaterThan(PLANS / 10);
  },
  1000 * PLANS,
);
