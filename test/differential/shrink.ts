/** Makes a failing trial as small as it can. */

import { check, describeFault } from "./check.ts";

/** Shrinking has a time limit, because a large case, or one that needs an emitted module, is slow to run. */
const TIME_LIMIT_MS = 30_000;

/** The smallest trial that was found for which `fails` still holds. */
export async function shrink(trial, fails) {
  const deadline = Date.now() + TIME_LIMIT_MS;
  let best = trial;
  let improved = false;
  const attempt = async (candidate) => {
    if (Date.now() > deadline || !(await fails(candidate))) return false;
    [best, improved] = [candidate, true];
    return true;
  };
  /** Drops runs of a list's items, first long ones and then short. `without` gives the trial that lacks one run. */
  const deleteRuns = async (lengthOf, without) => {
    for (let size = 2 ** Math.floor(Math.log2(lengthOf())); size >= 1; size /= 2) {
      for (let end = lengthOf(); end > 0; end -= size) await attempt(without(Math.max(0, end - size), end));
    }
  };
  const withCase = (i, change) => ({ ...best, cases: best.cases.with(i, { ...best.cases[i], ...change }) });
  const dropped = (list, start, end) => list.toSpliced(start, end - start);

  do {
    improved = false;
    await deleteRuns(
      () => best.cases.length,
      (start, end) => ({ ...best, cases: dropped(best.cases, start, end) }),
    );
    for (const i of best.cases.keys()) {
      await deleteRuns(
        () => best.cases[i].routes.length,
        (start, end) => withCase(i, { routes: dropped(best.cases[i].routes, start, end) }),
      );
      if (best.cases[i].form !== "columns") await attempt(withCase(i, { form: "columns" }));
      for (const j of best.cases[i].pieces.keys()) {
        const piece = () => best.cases[i].pieces[j];
        const withPiece = (change) => withCase(i, { pieces: best.cases[i].pieces.with(j, { ...piece(), ...change }) });
        if (piece().form !== "columns") await attempt(withPiece({ form: "columns" }));
        await deleteRuns(
          () => piece().columns[0].length,
          (start, end) => withPiece({ columns: piece().columns.map((values) => dropped(values, start, end)) }),
        );
      }
    }
    while (best.width > 0 && (await attempt({ ...best, width: best.width >> 1 })));
    for (const flag of ["ansi", "nanIsNull"]) if (best[flag]) await attempt({ ...best, [flag]: false });
    await deleteRuns(
      () => best.tape.length,
      (start, end) => ({ ...best, tape: dropped(best.tape, start, end) }),
    );
    for (const i of best.tape.keys()) if (best.tape[i] > 0) await attempt({ ...best, tape: best.tape.with(i, 0) });
  } while (improved);
  return best;
}

/** Describes a failure that `check` found, using the smallest trial that fails on the same route. */
export async function explainFault(trial, fault, { pool } = {}) {
  let latest = fault;
  const smallest = await shrink(trial, async (candidate) => {
    const found = await check(candidate, { pool });
    if (found?.route !== fault.route || found.error.name !== fault.error.name) return false;
    latest = found;
    return true;
  });
  return describeFault(smallest, latest);
}

export async function assertAgreement(trial, options) {
  const fault = await check(trial, options);
  if (fault) throw new Error(await explainFault(trial, fault, options));
}
