/**
 * A trial is one plan and the cases that it runs on, as plain data that can be shrunk:
 * - `fields`, `ansi` and `nanIsNull` are what the query is compiled for;
 * - `thresholds` are lowered in half of the trials, so that a few rows reach the paths for large inputs;
 * - `tape`, `focus` and `width` give the query;
 * - each of the `cases` has its rows in `pieces`, the `form` in which they are passed whole, the `routes` that it takes,
 *   and a `seed` for what those leave to chance. A `fresh` one gets a new kernel, and the others the last case's, with
 *   all that it has come to assume. With `otherParams`, the parameters are drawn again.
 */

import { inspect } from "node:util";
import { LOW_THRESHOLDS } from "../support/thresholds.ts";
import { Choices } from "./choices.ts";
import { drawColumn, drawFields, drawProfile, FORMS, schemaOf } from "./data.ts";
import { DEFINITIONS } from "./definitions.ts";
import { drawQuery } from "./queries.ts";
import { SPREADS } from "./values.ts";

const TAPE_LENGTH = 1024;
const TAPE_PER_COLUMN = 64;

const FORM_NAMES = ["columns", "table", "typed", "rows", ...Object.keys(FORMS)];

/**
 * There are `cases` of a few rows, or now and then of dozens, and `routes(i, fresh)` gives each its routes. `rows` asks for one
 * more that has a piece of that length. A `hostile` trial has ANSI on and extreme values, so whatever can fail will.
 * The form and the columns' profiles each last for about `steadiness` pieces. A change is dear, since it makes new code.
 */
export function drawTrial(
  choices,
  { cases, routes, focus, width = 0, rows, steadiness = 3, hostile = choices.oneIn(10) },
) {
  const nanIsNull = choices.oneIn(8);
  const fields = drawFields(choices, nanIsNull);
  const ansi = hostile || choices.oneIn(3);
  const tape = Array.from({ length: TAPE_LENGTH + width * TAPE_PER_COLUMN }, () => choices.below(1 << 16));

  const profileOf = (field) => drawProfile(choices, field, hostile ? ["edges"] : undefined);
  let [profiles, form] = [[], "columns"];
  const drawPiece = (length, lasting) => {
    if (choices.oneIn(lasting)) form = choices.pick(FORM_NAMES);
    if (choices.oneIn(lasting)) {
      const changed = choices.below(fields.length);
      profiles[changed] = profileOf(fields[changed]);
    }
    return { form, columns: fields.map((field, i) => drawColumn(choices, field, profiles[i], length)) };
  };
  const drawCase = (i) => {
    const fresh = i === 0 || choices.oneIn(2 * steadiness);
    if (fresh) [profiles, form] = [fields.map(profileOf), choices.pick(FORM_NAMES)];
    const most = choices.oneIn(12) ? 50 : 6;
    const lengths = choices.list(2, 4, () => choices.below(most));
    lengths[choices.below(lengths.length)] += i === cases ? rows : 1;
    if (choices.oneIn(100) && i < cases) lengths.fill(0);
    return {
      fresh,
      // Only a kernel that has seen little has assumptions for a later piece to break.
      pieces: lengths.map((length) => drawPiece(length, fresh ? 2 : steadiness)),
      form,
      routes: routes(i, fresh),
      seed: choices.below(1 << 16),
      otherParams: choices.oneIn(3),
    };
  };
  const count = cases + (rows ? 1 : 0);
  const drawn = choices.list(count, count, drawCase);
  const lowered = choices.oneIn(2) ? Object.entries(LOW_THRESHOLDS) : [];
  const thresholds = Object.fromEntries(lowered.map(([name, values]) => [name, choices.pick(values)]));
  return { fields, ansi, nanIsNull, thresholds, tape, focus, width, cases: drawn };
}

export const queryOf = (trial) => drawQuery(Choices.fromTape(trial.tape), trial);

export const optionsOf = ({ fields, ansi, nanIsNull }) => ({
  schema: schemaOf(fields),
  ansi,
  nanIsNull,
  functions: DEFINITIONS,
});

export function paramsOf({ params, parameters }, { otherParams, seed }) {
  if (!otherParams) return params;
  const choices = Choices.fromSeed(seed);
  return Object.fromEntries([...parameters].map(([name, type]) => [name, SPREADS.tame(type, choices)]));
}

export const lengthOf = ({ pieces }) => pieces.reduce((sum, { columns }) => sum + columns[0].length, 0);

/** All that it takes to write the trial as a test. */
export function describeTrial(trial) {
  const query = queryOf(trial);
  const { functions: _, ...options } = optionsOf(trial);
  const cases = trial.cases.map(({ otherParams, ...one }) => ({
    ...one,
    params: paramsOf(query, { otherParams, seed: one.seed }),
  }));
  return `${query.sql}\n${inspect({ ...options, thresholds: trial.thresholds, cases }, { depth: null, maxArrayLength: 30, breakLength: 120, compact: 4 })}`;
}
