/**
 * A trial is one query and the cases that it runs on, as plain data that can be shrunk:
 * - `fields`, `ansi` and `nanIsNull` are the compile options;
 * - `thresholds` are lowered in half of the trials, so that a few rows reach the paths for large inputs;
 * - `tape`, `focus` and `width` determine the query;
 * - each of the `cases` has its batches in `pieces`, the input format (`form`) in which they are passed whole, the
 *   `routes` that it takes, and a `seed` for the routes' random choices. A `fresh` case gets a new kernel, and any
 *   other reuses the previous case's kernel with its specialisations. With `otherParams`, the parameters are drawn
 *   again.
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
 * Draws a trial with `cases` small cases, whose routes come from `routes(i, fresh)`. `rows` adds a case with a batch of
 * that length. A `hostile` trial has ANSI mode on and extreme values, to provoke errors. The input format and the
 * columns' distributions change about once in `changeInterval` batches, because each change recompiles the kernel. A
 * `textual` trial has mostly columns of strings, and mostly passes them as UTF-8.
 */
export function drawTrial(
  choices,
  { cases, routes, focus, width = 0, rows, changeInterval = 3, textual = false, hostile = choices.oneIn(10) },
) {
  const nanIsNull = choices.oneIn(8);
  const fields = drawFields(choices, nanIsNull, textual);
  const drawForm = () => (textual && !choices.oneIn(4) ? "utf8" : choices.pick(FORM_NAMES));
  const ansi = hostile || choices.oneIn(3);
  const tape = Array.from({ length: TAPE_LENGTH + width * TAPE_PER_COLUMN }, () => choices.below(1 << 16));

  const profileOf = (field) => drawProfile(choices, field, hostile ? ["edges"] : undefined);
  let [profiles, form] = [[], "columns"];
  const drawPiece = (length, interval) => {
    if (choices.oneIn(interval)) form = drawForm();
    if (choices.oneIn(interval)) {
      const changed = choices.below(fields.length);
      profiles[changed] = profileOf(fields[changed]);
    }
    return { form, columns: fields.map((field, i) => drawColumn(choices, field, profiles[i], length)) };
  };
  const drawCase = (i) => {
    const fresh = i === 0 || choices.oneIn(2 * changeInterval);
    if (fresh) [profiles, form] = [fields.map(profileOf), drawForm()];
    const most = choices.oneIn(12) ? 50 : 6;
    const lengths = choices.list(2, 4, () => choices.below(most));
    lengths[choices.below(lengths.length)] += i === cases ? rows : 1;
    if (choices.oneIn(100) && i < cases) lengths.fill(0);
    return {
      fresh,
      // A fresh kernel has the narrowest specialisation, so its batches change more often to invalidate it.
      pieces: lengths.map((length) => drawPiece(length, fresh ? 2 : changeInterval)),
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
  return Object.fromEntries([...parameters].map(([name, type]) => [name, SPREADS.wellConditioned(type, choices)]));
}

export const lengthOf = ({ pieces }) => pieces.reduce((sum, { columns }) => sum + columns[0].length, 0);

/** Describes the trial in enough detail to rewrite it as a test. */
export function describeTrial(trial) {
  const query = queryOf(trial);
  const { functions: _, ...options } = optionsOf(trial);
  const cases = trial.cases.map(({ otherParams, ...one }) => ({
    ...one,
    params: paramsOf(query, { otherParams, seed: one.seed }),
  }));
  return `${query.sql}\n${inspect({ ...options, thresholds: trial.thresholds, cases }, { depth: null, maxArrayLength: 30, breakLength: 120, compact: 4 })}`;
}
