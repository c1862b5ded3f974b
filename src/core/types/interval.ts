/** The value of an interval literal: a number of months, or of microseconds. */

import { SinterError } from "../errors.ts";

/** The fields that an interval's type can span, from the largest. */
export const INTERVAL_FIELDS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"] as const;
export type IntervalField = (typeof INTERVAL_FIELDS)[number];

export interface Interval {
  /** Months if the fields are YEAR or MONTH, and otherwise microseconds. */
  readonly amount: bigint;
  readonly from: IntervalField;
  readonly to: IntervalField;
}

/** The size of one unit of each field, in months or microseconds. */
export const FIELD_SIZES: Readonly<Record<IntervalField, bigint>> = {
  YEAR: 12n,
  MONTH: 1n,
  DAY: 86_400_000_000n,
  HOUR: 3_600_000_000n,
  MINUTE: 60_000_000n,
  SECOND: 1_000_000n,
};

/** The separator that precedes each field, unless the field comes first. */
export const FIELD_SEPARATORS: Readonly<Record<IntervalField, string>> = {
  YEAR: "",
  MONTH: "-",
  DAY: "",
  HOUR: " ",
  MINUTE: ":",
  SECOND: ":",
};

export const countsMonths = (field: IntervalField): boolean => field === "YEAR" || field === "MONTH";

export const negated = (interval: Interval): Interval => ({ ...interval, amount: -interval.amount });

export const fieldsBetween = (from: IntervalField, to: IntervalField): IntervalField[] =>
  INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(from), INTERVAL_FIELDS.indexOf(to) + 1);

/** The literal as Spark writes it in a column's name. */
export function formatInterval({ amount, from, to }: Interval): string {
  let rest = amount < 0n ? -amount : amount;
  let text = amount < 0n ? "-" : "";
  for (const field of fieldsBetween(from, to)) {
    const width = countsMonths(field) || field === "DAY" ? 1 : 2;
    text += (field === from ? "" : FIELD_SEPARATORS[field]) + String(rest / FIELD_SIZES[field]).padStart(width, "0");
    rest %= FIELD_SIZES[field];
  }
  const fraction = `.${String(rest).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return `INTERVAL '${text}${fraction}' ${from === to ? from : `${from} TO ${to}`}`;
}

export function intervalAsValue(): SinterError {
  return new SinterError("UNSUPPORTED_FEATURE", "Sinter does not support intervals as values.", {
    hint: "Add an interval literal to a date or a timestamp. Measure with datediff or timestampdiff, and step by a column with date_add or timestampadd.",
  });
}
