/** Runs a trial's cases by their routes. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { ENDING } from "../../codegen/emit/paths.ts";
import { compile, Table } from "../../src/api/sinter.ts";
import { emitTogether } from "../codegen/modules.ts";
import { withThresholds } from "../support/thresholds.ts";
import { storagesOf } from "../support/utf8.ts";
import { FORMS } from "./data.ts";
import { outcomeOf } from "./outcomes.ts";
import { EMITTED_ROUTES, ROUTES } from "./routes.ts";
import { describeTrial, lengthOf, optionsOf, paramsOf, queryOf } from "./trials.ts";

export const DEFINITIONS_PATH = fileURLToPath(new URL(`definitions${ENDING}`, import.meta.url));

/** A column may be a constant from an earlier step, and the binder rejects a constant pattern that is invalid. */
const BAD_PATTERN = /INVALID_DATETIME_PATTERN|INCONSISTENT_BEHAVIOR|UNSUPPORTED_FEATURE/;

/** Counts the cases on which the engines agreed. */
export class Tally {
  plans = 0;
  cases = 0;
  rows = 0;
  /** The cases that had rows and gave rows, and those that ended in an error. */
  answered = 0;
  failed = 0;
  /** The cases whose whole input had a column of UTF-8. */
  withUtf8 = 0;
  runs = new Map(Object.keys(ROUTES).map((route) => [route, 0]));

  add(routes, { length, whole, input }) {
    this.cases++;
    if (input instanceof Table && storagesOf(input).includes("utf8")) this.withUtf8++;
    this.rows += length;
    if (whole.code) this.failed++;
    else if (length > 0 && whole.rows.length > 0) this.answered++;
    for (const route of routes) this.runs.set(route, this.runs.get(route) + 1);
  }
}

export const needsModule = ({ cases }) => cases.some(({ routes }) => routes.some((route) => route in EMITTED_ROUTES));

/** For each trial, a function that gives its emitted kernel. */
export const emitTrials = (trials) =>
  emitTogether(
    trials.map((trial) => [queryOf(trial).sql, optionsOf(trial)]),
    { functions: DEFINITIONS_PATH, arrow: true },
  );

/**
 * Gives the first fault, as its `route` and its `error`, or undefined if all agree. The route `threads` needs a `pool`.
 * Without `emitted`, from `emitTrials`, a trial that needs a module gets one to itself.
 */
export const check = (trial, options) => withThresholds(trial.thresholds, () => checkCases(trial, options));

async function checkCases(trial, { tally = new Tally(), pool, emitted } = {}) {
  let route = "binding";
  try {
    const query = queryOf(trial);
    const options = optionsOf(trial);
    const oracle = compile(query.sql, { ...options, engine: "interpreted" });
    route = "emitting";
    if (needsModule(trial)) emitted ??= (await emitTrials([trial]))[0];
    let kernels = null;
    for (const one of trial.cases) {
      route = "compiling";
      if (one.fresh || !kernels) kernels = kernelsOf(query, options, oracle, emitted);
      route = "interpreted";
      const run = runOf(trial, one, query, kernels, pool);
      for (route of one.routes) await ROUTES[route](run);
      tally.add(one.routes, run);
    }
    tally.plans++;
    return undefined;
  } catch (error) {
    if (route === "binding" && BAD_PATTERN.test(error.code) && queryOf(trial).steps > 1) return undefined;
    return { route, error };
  }
}

function kernelsOf({ sql }, options, oracle, emitted) {
  const create = () => compile(sql, { ...options, engine: "compiled" });
  let twin = null;
  return { oracle, compiled: create(), twin: () => (twin ??= create()), emitted: emitted?.() };
}

/** Builds the argument that a route receives. */
function runOf({ fields, ansi, nanIsNull }, one, query, { oracle, compiled, twin, emitted }, pool) {
  const { pieces, form, seed } = one;
  const withoutNaN = (values) => values.map((value) => (Number.isNaN(value) ? null : value));
  const plain = (columns) => FORMS.columns(fields, nanIsNull ? columns.map(withoutNaN) : columns);
  const columns = fields.map((_, i) => [].concat(...pieces.map((piece) => piece.columns[i])));
  const params = paramsOf(query, one);
  const whole = outcomeOf(() => oracle.run(plain(columns), { params }));
  assert.doesNotMatch(
    whole.code ?? "",
    /^(INVALID_INPUT|INVALID_SQL_ARG|UNBOUND)/,
    "The input or the parameters were refused.",
  );
  return {
    oracle,
    compiled,
    twin,
    emitted,
    pool,
    query,
    params,
    ansi,
    seed,
    whole,
    length: lengthOf(one),
    input: FORMS[form](fields, columns),
    get inputs() {
      return pieces.map((piece) => FORMS[piece.form](fields, piece.columns));
    },
    get plainInputs() {
      return pieces.map((piece) => plain(piece.columns));
    },
  };
}

export function describeFault(trial, { route, error }) {
  const cause = error instanceof assert.AssertionError ? error.message : error.stack;
  return `By the route "${route}": ${cause}\n${describeTrial(trial)}`;
}
