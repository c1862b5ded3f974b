/** What a run gave, and whether two runs agree as closely as the semantics ask. */

import assert from "node:assert/strict";
import { inspect } from "node:util";
import { valueAt } from "../../src/columns/column.ts";
import { contentsOf } from "../../src/columns/contents.ts";
import { SinterError } from "../../src/core/errors.ts";
import { isClose, isStableInAnyOrder } from "./rounding.ts";

const OVERFLOWS = ["ARITHMETIC_OVERFLOW", "NUMERIC_VALUE_OUT_OF_RANGE"];

/** `{ schema, rows }` with the engines' own values, which keep microseconds, or `{ code }`. */
export function outcomeOf(run) {
  try {
    return answerIn([run()]);
  } catch (error) {
    return failureIn(error);
  }
}

/** The same for a run that promises its rows in several tables. */
export const eventualOutcomeOf = (run) => run().then(answerIn).catch(failureIn);

function failureIn(error) {
  if (error instanceof SinterError) return { code: error.code };
  throw error;
}

function answerIn(tables) {
  const rows = [];
  for (const { fields, batch } of tables.map(contentsOf)) {
    for (let row = 0; row < batch.length; row++)
      rows.push(fields.map((field, i) => checkedValue(batch.columns[i], field, row)));
  }
  return { schema: JSON.stringify(tables[0].schema), rows };
}

/** A result can be the next query's input, so its nullability and range must hold. */
function checkedValue(column, { name, type, nullable }, row) {
  const value = valueAt(column, type, row);
  const { range, dictionary } = column;
  if (value === null && !nullable) assert.fail(`${name} is not nullable, but holds a null`);
  if (value !== null && range && !dictionary && !(range.min <= value && value <= range.max))
    assert.fail(`${name} is outside its range`);
  return value;
}

/** Both engines took the rows in the same parts. */
export function assertSameParts(expected, actual, run) {
  if (run.query.reorders) assertInAnyOrder(expected, actual, run);
  else assertAgree(expected, actual, run, () => true);
}

/** `actual` took in parts the rows that `expected` took whole. */
export function assertOtherParts(expected, actual, run) {
  // A part cannot know that the parts before it have reached the LIMIT.
  if (run.query.limited && actual.code && !expected.code) return;
  assertInAnyOrder(expected, actual, run);
}

function assertInAnyOrder(expected, actual, run) {
  // A running value can overflow in one order only.
  if (run.ansi && run.query.aggregates && [expected, actual].some(({ code }) => OVERFLOWS.includes(code))) return;
  assertAgree(expected, actual, run, isStableInAnyOrder);
}

function assertAgree(expected, actual, { query, length }, isComparable) {
  const { columns, ordered, computesOnGroups, reorders } = query;
  const fail = (what, a, b) => assert.fail(`${what}: expected ${show(a)}, got ${show(b)}`);
  // If the data can raise two errors, either may come first.
  if ((computesOnGroups || reorders) && expected.code && actual.code) return;
  if (expected.code !== actual.code) fail("outcome", expected.code ?? expected.rows, actual.code ?? actual.rows);
  if (expected.code) return;
  if (expected.schema !== actual.schema) fail("schema", expected.schema, actual.schema);
  if (expected.rows.length !== actual.rows.length) fail("rows", expected.rows, actual.rows);

  const [left, right] = [expected, actual].map(({ rows }) => (ordered ? rows : sorted(rows, columns)));
  for (const [row, values] of left.entries()) {
    const agrees = (column, i) =>
      column.rounds
        ? !isComparable(column) || same(values[i], right[row][i], (a, b) => isClose(a, b, column, length))
        : same(values[i], right[row][i]);
    if (!columns.every(agrees)) fail(`row ${row}`, values, right[row]);
  }
}

function sorted(rows, columns) {
  const keyOf = (values) => JSON.stringify(values.map((value, i) => (columns[i].rounds ? "" : exactText(value))));
  return rows
    .map((values) => [keyOf(values), values])
    .sort(([a], [b]) => (a < b ? -1 : +(a > b)))
    .map(([, values]) => values);
}

const exactText = (value) => (value === null ? null : Object.is(value, -0) ? "-0" : String(value));

function same(a, b, equal = Object.is) {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return equal(a, b);
  const [left, right] = [[...a], [...b]];
  return left.length === right.length && left.every((item, i) => same(item, right[i], equal));
}

const show = (value) => inspect(value, { depth: 4, maxArrayLength: 20, breakLength: Infinity });
