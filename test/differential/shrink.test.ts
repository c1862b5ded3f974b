import { expect, test } from "vitest";
import { check } from "./check.ts";
import { Choices } from "./choices.ts";
import { explainFault, shrink } from "./shrink.ts";
import { drawTrial, lengthOf, queryOf } from "./trials.ts";

const trial = {
  ...drawTrial(Choices.fromSeed(1), { cases: 20, routes: () => ["compiled", "threads"] }),
  tape: [0, 0, 2],
};

test("shrinking keeps only what the failure needs", async () => {
  const holdsThree = ({ pieces }) => pieces.some(({ columns }) => columns[0].includes(3));
  const smallest = await shrink(trial, ({ cases }) => cases.some(holdsThree));
  expect(smallest.cases.map(lengthOf)).toEqual([1]);
  expect(smallest.cases.every(holdsThree)).toBe(true);
  expect(queryOf(smallest).sql).toBe("SELECT `zq0` AS zq_1_0 FROM t");
});

test("a wrong answer is found, and told by a small case", async () => {
  const pool = { share: (table) => table, run: (kernel, _, options) => kernel.start(options).finish() };
  const told = await explainFault(trial, await check(trial, { pool }), { pool });
  expect(told).toMatch(/^By the route "threads": .*\nSELECT `zq0` AS zq_1_0 FROM t\n/);
});
