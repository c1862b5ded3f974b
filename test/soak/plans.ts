/** What the soak spends its time on. Most goes to many plans over small inputs, and a share to what costs more. */

import { Choices } from "../differential/choices.ts";
import { RECORDS } from "../differential/queries.ts";
import { EMITTED_ROUTES, STATE_ROUTES } from "../differential/routes.ts";
import { drawTrial } from "../differential/trials.ts";

const CASES_PER_PLAN = 50;
const STEADINESS = 25;

/** One plan in `plans` goes by these routes too, with one of them for one case in `cases`, or more if fresh. */
const SHARES = [
  { plans: 2, cases: 3, routes: Object.keys(STATE_ROUTES) },
  { plans: 10, cases: 8, routes: ["Spark steps"] },
  { plans: 30, cases: 5, routes: ["threads"] },
  { plans: 25, cases: 5, routes: Object.keys(EMITTED_ROUTES) },
  { plans: 25, cases: 50, routes: ["sealed source"] },
];

/** One plan in so many has a further case, of at least one of these lengths. Past each, the runtime changes its ways. */
const LARGE = [
  { oneIn: 20_000, lengths: [2 ** 21, 2 ** 22] },
  { oneIn: 1000, lengths: [2 ** 15, 2 ** 16, 2 ** 16, 2 ** 17] },
  { oneIn: 200, lengths: [2 ** 12, 2 ** 13, 2 ** 14] },
  { oneIn: 40, lengths: [2 ** 8, 2 ** 9, 2 ** 10, 2 ** 11] },
];

/** One plan in so many is wide enough for its loop to be split. */
const WIDE_ONE_IN = 600;
const WIDTH = 120;

/** A seed's plan of this number, which does not depend on those before it. */
export function trialAt(seed, number) {
  const choices = Choices.fromSeed(seed, number);
  const large = LARGE.find(({ oneIn }) => choices.oneIn(oneIn));
  const rows = large && Math.ceil(choices.pick(large.lengths) * choices.pick([1, 1, 1.1, 1.3]));
  // A large input is dear to make, so it is put to more use.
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
  return drawTrial(choices, { cases, steadiness: STEADINESS, routes, focus, width, rows });
}
