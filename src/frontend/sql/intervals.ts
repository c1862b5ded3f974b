/** Converts the text of interval literals to values. */

import { SinterError } from "../../core/errors.ts";
import {
  countsMonths,
  FIELD_SEPARATORS,
  FIELD_SIZES,
  fieldsBetween,
  INTERVAL_FIELDS,
  type Interval,
  type IntervalField,
} from "../../core/types/interval.ts";
import { fractionToMicros } from "../../core/values/clock.ts";

/** A unit of a literal: the field that it counts towards, and its size. */
export interface Unit {
  readonly field: IntervalField;
  readonly size: bigint;
}

const UNITS = new Map<string, Unit>([
  ...INTERVAL_FIELDS.map((field) => [field, { field, size: FIELD_SIZES[field] }] as const),
  ["WEEK", { field: "DAY", size: 7n * FIELD_SIZES.DAY }],
  ["MILLISECOND", { field: "SECOND", size: 1000n }],
  ["MICROSECOND", { field: "SECOND", size: 1n }],
]);

/** Looks up a unit by its upper-case name, which may be plural. */
export const unitNamed = (word: string): Unit | undefined => UNITS.get(word.replace(/S$/, ""));

export type Quantity = readonly [number: string, unit: Unit, isNegated?: boolean];

/** The sum of quantities, as in `INTERVAL 1 DAY 2 HOURS`. */
export function sumOf(quantities: readonly Quantity[]): Interval {
  const fields = INTERVAL_FIELDS.filter((field) => quantities.some(([, unit]) => unit.field === field));
  const [from, to] = [fields[0], fields[fields.length - 1]];
  if (countsMonths(from) !== countsMonths(to)) {
    throw invalid("An interval cannot mix years or months with smaller units.", "Add two intervals in turn.");
  }
  return checked({ amount: quantities.reduce((sum, quantity) => sum + amountOf(quantity), 0n), from, to });
}

function amountOf([number, { size }, isNegated = false]: Quantity): bigint {
  const [, sign, whole, fraction] = /^\s*([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s*$/.exec(number) ?? [];
  if (whole === undefined || (fraction !== undefined && size !== FIELD_SIZES.SECOND)) {
    throw invalid(`${JSON.stringify(number)} is not a count of that unit.`, "Only seconds may have a fraction.");
  }
  const amount = BigInt(whole) * size + BigInt(fractionToMicros(fraction ?? ""));
  return (sign === "-") !== isNegated ? -amount : amount;
}

/** Parses text such as `1 day 2 hours`, or returns undefined if the text has another form. */
export function parseQuantities(text: string): Quantity[] | undefined {
  const words = text
    .trim()
    .toUpperCase()
    .replace(/^INTERVAL\s+/, "")
    .replace(/([+-])\s+/g, "$1")
    .split(/\s+/);
  const quantities: Quantity[] = [];
  for (let i = 0; i < words.length; i += 2) {
    const unit = unitNamed(words[i + 1] ?? "");
    if (!unit || !/^[+-]?[\d.]+$/.test(words[i])) return undefined;
    quantities.push([words[i], unit]);
  }
  return quantities;
}

/** Parses text with several fields, as in `INTERVAL '1 02:30' DAY TO MINUTE`. */
export function parseFieldRange(text: string, from: IntervalField, to: IntervalField): Interval {
  const fields = fieldsBetween(from, to);
  if (fields.length < 2 || countsMonths(from) !== countsMonths(to)) {
    throw invalid(`No interval runs from ${from} to ${to}.`, "Write YEAR TO MONTH, or from DAY down to SECOND.");
  }
  const layout = (part: (field: IntervalField) => string): string =>
    fields.map((field) => (field === from ? "" : FIELD_SEPARATORS[field]) + part(field)).join("");
  const digits = layout((field) => (field === "SECOND" ? "(\\d\\d?(?:\\.\\d{1,9})?)" : "(\\d+)"));
  const [, sign, ...numbers] = new RegExp(`^([+-]?)${digits}$`).exec(text.trim()) ?? [];
  const amounts = numbers.map((number, i) => amountOf([number, { field: fields[i], size: FIELD_SIZES[fields[i]] }]));
  if (sign === undefined || amounts.some((amount, i) => i > 0 && amount >= FIELD_SIZES[fields[i - 1]])) {
    const hint = `Write '${layout((field) => field.toLowerCase())}', with each later field in its usual range.`;
    throw invalid(`${JSON.stringify(text)} is not an interval from ${from} to ${to}.`, hint);
  }
  const amount = amounts.reduce((sum, next) => sum + next);
  return checked({ amount: sign === "-" ? -amount : amount, from, to });
}

function checked(interval: Interval): Interval {
  if (BigInt.asIntN(countsMonths(interval.from) ? 32 : 64, interval.amount) === interval.amount) return interval;
  throw invalid("This interval is too long.", "It must fit an int of months, or a bigint of microseconds.");
}

const invalid = (reason: string, hint: string): SinterError =>
  new SinterError("INVALID_INTERVAL_FORMAT", reason, { hint });
