/** The soak test's mix of trials. Most have small inputs, and a few take the expensive routes or have large inputs. */

import { Choices } from "../differential/choices.ts";
import { RECORDS } from "../differential/queries.ts";
import { EMITTED_ROUTES, STATE_ROUTES } from "../differential/routes.ts";
import { drawTrial } from "../differential/trials.ts";

const CASES_PER_PLAN = 50;
const STEADINESS = 25;

/** One plan in `plans` also takes these routes, for one case in `cases`, or more often on a fresh kernel. */
const SHARES = [
  { plans: 2, cases: 3, routes: Object.keys(STATE_ROUTES) },
  { plans: 10, cases: 8, routes: ["Spark steps"] },
  { plans: 30, cases: 5, routes: ["threads"] },
  { plans: 25, cases: 5, routes: Object.keys(EMITTED_ROUTES) },
  { plans: 25, cases: 50, routes: ["sealed source"] },
];

/** One plan in `oneIn` gets an extra case of at least one of these lengths, at which the runtime changes strategy. */
const LARGE = [
  { oneIn: 20_000, lengths: [2 ** 21, 2 ** 22] },
  { oneIn: 1000, lengths: [2 ** 15, 2 ** 16, 2 ** 16, 2 ** 17] },
  { oneIn: 200, lengths: [2 ** 12, 2 ** 13, 2 ** 14] },
  { oneIn: 40, lengths: [2 ** 8, 2 ** 9, 2 ** 10, 2 ** 11] },
];

/** One plan in this many is wide enough for its loop to be split. */
const WIDE_ONE_IN = 600;
const WIDTH = 120;

/** One plan in this many is mostly over strings that are held as UTF-8. */
const TEXTUAL_ONE_IN = 8;

/** Returns the trial with this number for a seed. It does not depend on the trials before it. */
export function trialAt(seed, number) {
  const choices = Choices.fromSeed(seed, number);
  const large = LARGE.find(({ oneIn }) => choices.oneIn(oneIn));
  const rows = large && Math.ceil(choices.pick(large.lengths) * choices.pick([1, 1, 1.1, 1.3]));
  // A large input is expensive to generate, so it takes more of the routes.
  const width = !large && choices.oneIn(WIDE_ONE_IN) ? WIDTH : 0;
  const cases = width > 0 ? 4 : CASES_PER_PLAN;
  const shares = SHARES.filter(({ plans }) => choices.oneIn(large ? Math.min(plans, 4) : plans));
  const routes = (i, fresh) => {
    const taken = shares.filter(
      (share) => i === cases || choices.oneIn(fresh ? Math.ceil(share.cases / 3) : share.cases),
    );
    return [...taken.map((share) => choices.pick(share.routes)), "compiled"];
  };
  const focus = !large && choices.oneIn(3) ? choices.pick(RECORDS) : undefined;
  const textual = choices.oneIn(TEXTUAL_ONE_IN);
  return drawTrial(choices, { cases, changeInterval: STEADINESS, routes, focus, width, rows, textual });
}
