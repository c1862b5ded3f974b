/**
 * Whatever a parser is given, it gives a result or a `SinterError`. For a longer run, `FUZZ_CASES` is the number of cases
 * for each target and `FUZZ_SEED` draws others.
 */

import { inspect } from "node:util";
import { expect, test } from "vitest";
import { SinterError } from "../../src/api/sinter.ts";
import { Choices } from "../differential/choices.ts";
import { scratchFiles } from "../support/scratch.ts";
import { fileTargets } from "./files.ts";
import { TARGETS as TEXTS } from "./queries.ts";
import { TARGETS as STORED } from "./stored.ts";

const CASES = Number(process.env.FUZZ_CASES ?? 80);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

test.each(Object.entries({ ...TEXTS, ...STORED, ...fileTargets(scratchFiles()) }))(
  "damaged %s",
  { timeout: 60_000 + 200 * CASES },
  async (_, draw) => {
    let refused = 0;
    for (let number = 0; number < CASES; number++) {
      const { input, run } = draw(Choices.fromSeed(SEED, number));
      try {
        await run();
      } catch (cause) {
        if (!(cause instanceof SinterError))
          throw new Error(`Case ${number}: ${inspect(input, { depth: 9 })}`, { cause });
        refused++;
      }
    }
    // The damage must be enough to notice, and little enough for some cases to get all the way.
    expect(refused).toBeGreaterThan(0);
    expect(refused).toBeLessThan(CASES);
  },
);
