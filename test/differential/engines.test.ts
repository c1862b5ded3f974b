/**
 * The compiler against the interpreter, on random queries and data. For a soak run, set DIFFERENTIAL_CASES,
 * DIFFERENTIAL_SEED and DIFFERENTIAL_ROWS (the most rows in an input).
 */

import fc from "fast-check";
import { expect, test } from "vitest";
import { AGGREGATE_FUNCTIONS } from "../../src/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../src/functions/index.ts";
import { compile } from "../../src/index.ts";
import { Choices, tapes } from "./choices.ts";
import { datasets, extremeDatasets, forms, inputOf } from "./data.ts";
import { assertOtherParts, assertSameParts, outcomeOf, show } from "./outcomes.ts";
import { drawQuery } from "./queries.ts";
import { assertSealed } from "./source.ts";

const CASES = Number(process.env.DIFFERENTIAL_CASES ?? 500);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const MOST_ROWS = Number(process.env.DIFFERENTIAL_ROWS ?? 6000);

const RECORDS = [...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS];

/** About half the cases are shared out among the records, and half are free. */
const CASES_PER_RECORD = Math.max(4, Math.ceil(CASES / 2 / RECORDS.length));

/** An aggregate has more ways to go wrong: over groups, batches and merges. */
const casesFor = (record) => CASES_PER_RECORD * (record.aggregate ? 2 : 1);

/** Shrinking a failure runs a case at each step, and the test runner cannot interrupt it. */
const MOST_SHRINKS = 400;

/** The free cases are split among tests, so that none is long. */
const CASES_PER_TEST = 50;

const ORDINARY = { data: datasets(MOST_ROWS), ansi: fc.boolean() };
const HOSTILE = { data: extremeDatasets, ansi: fc.constant(true) };

function cases(setting, focus) {
  const cuts = fc.array(fc.tuple(fc.nat(100), forms), { minLength: 1, maxLength: 3 });
  const parts = fc.record({ ...setting, tape: tapes, form: forms, cuts });
  return fc.noBias(parts).map(({ data, tape, ansi, form, cuts }) => {
    const query = drawQuery(Choices.fromTape(tape), data.fields, ansi, focus);
    const starts = [0, ...cuts.map(([percent]) => Math.round((percent / 100) * data.length)).sort((a, b) => a - b)];
    const pieces = starts.map((start, i) => [i === 0 ? form : cuts[i - 1][1], start, starts[i + 1] ?? data.length]);
    const details = { schema: data.schema, columns: data.columns, params: query.params, ansi, form, pieces };
    return { data, query, ansi, form, pieces, [fc.toStringMethod]: () => `\n${query.sql}\n${show(details)}\n` };
  });
}

/** The ways to run a kernel on an input that comes in parts. */
const IN_PARTS = {
  updated(kernel, inputs, params) {
    const state = kernel.start({ params });
    for (const input of inputs) state.update(input);
    return state.finish();
  },
  merged(kernel, inputs, params) {
    const [first, ...others] = inputs.map((input) => {
      const state = kernel.start({ params });
      state.update(input);
      return state;
    });
    for (const state of others) first.merge(state);
    return first.finish();
  },
};

/** Checks one case, and returns the oracle's outcome. */
function check(drawn) {
  const { data, query, ansi, form, pieces } = drawn;
  const { sql, params } = query;
  const oracle = compile(sql, { schema: data.schema, ansi, engine: "interpreted" });
  const compiled = compile(sql, { schema: data.schema, ansi, engine: "compiled" });
  const input = inputOf(data, form, 0, data.length);
  expect(compiled.source).not.toBe("");
  assertSealed(compiled.source);
  assertSealed(compiled.sourceFor(input, { params }));

  const [whole, wholeCompiled] = [oracle, compiled].map((kernel) => outcomeOf(() => kernel.run(input, { params })));
  expect(whole.code ?? "", "the drawn input and parameters are valid").not.toMatch(
    /INPUT_VALUE|INVALID_SQL_ARG|UNBOUND/,
  );
  assertSameParts("compiled, whole", whole, wholeCompiled, drawn);

  const inputs = pieces.map((piece) => inputOf(data, ...piece));
  for (const [way, run] of Object.entries(IN_PARTS)) {
    const [parts, partsCompiled] = [oracle, compiled].map((kernel) => outcomeOf(() => run(kernel, inputs, params)));
    assertOtherParts(`interpreted, ${way} against whole`, whole, parts, drawn);
    assertSameParts(`compiled, ${way}`, parts, partsCompiled, drawn);
  }
  return whole;
}

/** Checks `numRuns` cases. Of those that ran on some rows, it counts the ones that gave rows and the ones that failed. */
function tally(setting, focus, numRuns, seed) {
  const counts = { answered: 0, failed: 0 };
  const agree = fc.property(fc.limitShrink(cases(setting, focus), MOST_SHRINKS), (drawn) => {
    const { rows, code } = check(drawn);
    if (drawn.data.length === 0 || (focus && !drawn.query.focused)) return;
    if (code) counts.failed++;
    else if (rows.length > 0) counts.answered++;
  });
  fc.assert(agree, { numRuns, seed });
  return counts;
}

test.each(RECORDS.map((record, i) => [record.name, record, i]))("the engines agree on %s", (_, record, i) => {
  const seed = SEED * 1000 + i;
  let { answered } = tally(ORDINARY, record, casesFor(record), seed);
  answered += tally(HOSTILE, record, Math.ceil(CASES_PER_RECORD / 2), -seed).answered;
  // So few cases can all be empty or fail by chance.
  answered ||= tally(ORDINARY, record, CASES_PER_TEST, seed + 500).answered;
  expect(answered, "cases that reached the record").toBeGreaterThan(0);
});

const PARTS = Array.from({ length: Math.ceil(CASES / 2 / CASES_PER_TEST) }, (_, i) => i + 1);

test.each(PARTS)("the engines agree on whole queries, part %i", (part) => {
  const { answered } = tally(ORDINARY, undefined, CASES_PER_TEST, SEED * 1000 + RECORDS.length + part);
  expect(answered, "cases that gave rows").toBeGreaterThan(CASES_PER_TEST / 4);
});

test("the engines agree on the errors of whole queries", () => {
  expect(tally(HOSTILE, undefined, CASES_PER_TEST, SEED).failed, "cases that failed").toBeGreaterThan(0);
});
