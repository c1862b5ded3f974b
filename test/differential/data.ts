/** Random schemas and rows, and the forms in which a caller can pass them. */

import fc from "fast-check";
import { Table } from "../../src/data/table.ts";
import { INT, typeName } from "../../src/types/types.ts";
import { Choices } from "./choices.ts";
import { MARK, SPREADS, TYPES } from "./values.ts";

const NAMES = [`${MARK}0`, `${MARK}1`, `${MARK}2`, `${MARK}3`, `${MARK} '"\`\n*/`, "__proto__"];

const TYPED_ARRAYS = {
  boolean: Uint8Array,
  tinyint: Int8Array,
  smallint: Int32Array,
  int: Int32Array,
  bigint: BigInt64Array,
  float: Float32Array,
  double: Float64Array,
};

const columnsOf = ({ fields, columns }, convert) =>
  Object.fromEntries(fields.map(({ name, type }, i) => [name, convert(columns[i], type)]));

const FORMS = {
  columns: (data) => columnsOf(data, (values) => values),
  table: (data) => Table.from(FORMS.columns(data), data.schema),
  typed: (data) =>
    columnsOf(data, (values, { kind }) =>
      values.includes(null) ? values : (TYPED_ARRAYS[kind] ?? Array).from(values),
    ),
  rows: ({ fields, columns }) =>
    columns[0].map((_, row) => Object.fromEntries(fields.map(({ name }, i) => [name, columns[i][row]]))),
};

export const forms = fc.constantFrom(...Object.keys(FORMS));

/** The rows from `start` up to `end`, as an input. */
export const inputOf = (data, form, start, end) =>
  FORMS[form]({ ...data, columns: data.columns.map((values) => values.slice(start, end)) });

const columnPlans = fc.record(
  {
    type: fc.constantFrom(...TYPES.slice(0, 4), ...TYPES),
    spread: fc.constantFrom("tame", "edges", ...Object.keys(SPREADS)),
    nullPercent: fc.constantFrom(0, 0, 0, 0, 10, 30, 30, 90),
    notNull: fc.boolean(),
    seed: fc.nat(9999),
  },
  { noNullPrototype: true },
);

/** The first column is always a tame int, so that any floating-point aggregate's merge can be checked. */
const schemas = fc
  .tuple(columnPlans, fc.array(columnPlans, { maxLength: NAMES.length - 1, size: "max" }))
  .map(([first, others]) => [{ ...first, type: INT, spread: "tame" }, ...others]);

export function datasets(mostRows) {
  const lengths = fc.oneof(
    { weight: 16, arbitrary: fc.nat(12) },
    { weight: 7, arbitrary: fc.nat(150) },
    { weight: 1, arbitrary: fc.nat(mostRows) },
  );
  return fc.tuple(schemas, lengths).map(([plans, length]) => datasetOf(plans, length));
}

/** Enough rows of extreme values that whatever can overflow, or fail to parse, is likely to. */
export const extremeDatasets = schemas.map(([first, ...others]) =>
  datasetOf([first, ...others.map((plan) => ({ ...plan, spread: "edges" }))], 30),
);

function datasetOf(plans, length) {
  const fields = plans.map(({ type, spread, nullPercent, notNull }, i) => ({
    name: NAMES[i],
    type,
    nullable: nullPercent > 0 || !notNull,
    tame: spread === "tame",
  }));
  const declared = fields.map(({ name, type, nullable }) => [name, typeName(type) + (nullable ? "" : " not null")]);
  return { fields, schema: Object.fromEntries(declared), length, columns: plans.map((plan) => fill(plan, length)) };
}

function fill({ type, spread, nullPercent, seed }, length) {
  const choices = Choices.fromSeed(seed);
  return Array.from({ length }, () => (choices.below(100) < nullPercent ? null : SPREADS[spread](type, choices)));
}
