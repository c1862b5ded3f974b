/** `npm test` runs a sample of the expensive tests, and `npm run test:slow` runs them in full. */

import { test } from "vitest";

export const IS_SLOW_RUN = import.meta.env.MODE === "slow";

/** Chooses a value for this run, such as the number of random trials. */
export const bySuite = <T>({ quick, slow }: { quick: T; slow: T }): T => (IS_SLOW_RUN ? slow : quick);

/** Declares a test that only the slow suite runs. Its feature needs a cheaper test too. */
export const slowTest = test.runIf(IS_SLOW_RUN);
