import fc from "fast-check";
import { expect, test } from "vitest";
import { claimMorsels, unclaimedMorsels } from "../../../src/hosts/threads/morsels.ts";

test("every row is taken once, however the threads interleave and whichever start over", () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(60)), { maxLength: 12 });
  const property = fc.property(fc.nat(1000), steps, (rows, schedule) => {
    const owners = unclaimedMorsels(3);
    const start = (index) => ({ morsels: claimMorsels({ owners, index }, rows)[Symbol.iterator](), taken: [] });
    const threads = [0, 1, 2].map(start);
    const advance = ({ morsels, taken }, turns) => {
      for (let turn = 0; turn < turns; turn++) {
        const { from, to } = morsels.next().value ?? { from: 0, to: 0 };
        for (let row = from; row < to; row++) taken.push(row);
      }
    };
    for (const [index, turns] of schedule) {
      if (turns % 5 === 0) threads[index] = start(index);
      advance(threads[index], turns);
    }
    for (const thread of threads) advance(thread, owners.length);
    expect(threads.flatMap(({ taken }) => taken).sort((a, b) => a - b)).toEqual([...Array(rows).keys()]);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test("a thread that is ahead takes the last morsels of one that is behind", () => {
  const owners = unclaimedMorsels(2);
  const [first] = claimMorsels({ owners, index: 1 }, 128);
  const morsels = [...claimMorsels({ owners, index: 0 }, 128)];
  expect([first, morsels[63], morsels[64], morsels.at(-1)].map(({ from, to }) => [from, to])).toEqual([
    [64, 65],
    [63, 64],
    [127, 128],
    [65, 66],
  ]);
});
