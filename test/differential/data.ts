/** Random schemas and columns, and the forms in which a caller can pass them. */

import { toArrow } from "../../src/api/arrow.ts";
import { Table } from "../../src/api/table.ts";
import { INT, STRING, typeName } from "../../src/core/types/types.ts";
import { storedAs } from "../support/utf8.ts";
import { MARK, SPREADS, TYPES } from "./values.ts";

const NAMES = [`${MARK}0`, `${MARK}1`, `${MARK}2`, `${MARK}3`, `${MARK} '"\`\n*/`, "__proto__"];

/** The first column is always a well-conditioned int, so that any floating-point aggregate's merge can be checked. */
export const drawFields = (choices, nanIsNull, textual) =>
  choices.list(2, NAMES.length, (i) => ({
    name: NAMES[i],
    type: i === 0 ? INT : textual && !choices.oneIn(4) ? STRING : choices.pick([...TYPES.slice(0, 4), ...TYPES]),
    nullable: nanIsNull || !choices.oneIn(4),
    wellConditioned: i === 0 || choices.oneIn(6),
  }));

export const schemaOf = (fields) =>
  Object.fromEntries(fields.map(({ name, type, nullable }) => [name, typeName(type) + (nullable ? "" : " not null")]));

/** Draws a column's distribution and share of nulls, which decide how the compiler specialises for it. */
export const drawProfile = (choices, { wellConditioned, nullable }, spreads = ["edges", ...Object.keys(SPREADS)]) => ({
  spread: wellConditioned ? "wellConditioned" : choices.pick(spreads),
  nullPercent: nullable ? choices.pick([0, 0, 0, 0, 10, 30, 30, 90]) : 0,
});

export function drawColumn(choices, { type }, { spread, nullPercent }, length) {
  const values = [];
  for (let row = 0; row < length; row++)
    values.push(choices.below(100) < nullPercent ? null : SPREADS[spread](type, choices, row, length));
  return values;
}

const TYPED_ARRAYS = {
  boolean: Uint8Array,
  tinyint: Int8Array,
  smallint: Int32Array,
  int: Int32Array,
  bigint: BigInt64Array,
  float: Float32Array,
  double: Float64Array,
};

const named = (fields, values) => Object.fromEntries(fields.map(({ name }, i) => [name, values[i]]));

const typed = (values, { kind }) => (values.includes(null) ? values : (TYPED_ARRAYS[kind]?.from(values) ?? values));

/** The input formats. Each builds an input from the fields and their columns. */
export const FORMS = {
  columns: named,
  table: (fields, columns) => Table.from(named(fields, columns), schemaOf(fields)),
  typed: (fields, columns) =>
    named(
      fields,
      columns.map((values, i) => typed(values, fields[i].type)),
    ),
  rows: (fields, columns) =>
    columns[0].map((_, row) =>
      named(
        fields,
        columns.map((values) => values[row]),
      ),
    ),
  utf8: (fields, columns) => storedAs(named(fields, columns), schemaOf(fields)),
  arrow: (fields, columns) => toArrow(FORMS.table(fields, columns)),
};
