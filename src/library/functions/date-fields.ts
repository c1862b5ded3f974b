/** The fields of dates and timestamps. Each declares a tight range, so that grouping by it can index an array. */

import { code } from "../../core/code/code.ts";
import { SinterError } from "../../core/errors.ts";
import { suggest } from "../../core/suggest.ts";
import { range } from "../../core/types/range.ts";
import { DATE, DOUBLE, decimal, INT, TIMESTAMP } from "../../core/types/types.ts";
import {
  dayOf,
  dayOfWeek,
  dayOfYear,
  isoDayOfWeek,
  isoWeekOf,
  isoYearOf,
  monthOf,
  quarterOf,
  weekdayOf,
  yearOf,
} from "../../core/values/calendar.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../core/values/clock.ts";
import { type Expr, literal } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";
import type { Calls, Details, Overload, ScalarFunction } from "./record.ts";
import { monotonic } from "./shared/days.ts";
import { inUnits, sinceWhole } from "./shared/instants.ts";

interface DatetimeField {
  readonly accepts: "date" | "timestamp";
  of(calls: Calls, source: Expr): Expr;
}

const ofDate = (name: string, operation: Operation): DatetimeField => ({
  accepts: "date",
  of: (calls, source) => calls.apply(name, operation, calls.cast(source, DATE)),
});

const cyclicField = (name: string, helper: (days: number) => number, min: number, max: number): DatetimeField =>
  ofDate(name, { returns: INT, evaluate: helper, emit: (days) => code`${helper}(${days})`, range: range(min, max) });

/** The whole `unit`s since the last whole `period`. */
const ofClock = (unit: number, period: number, type = INT): DatetimeField => ({
  accepts: "timestamp",
  of: (calls, source) => inUnits(calls, sinceWhole(calls, calls.cast(source, TIMESTAMP), period), unit, type),
});

const YEAR = ofDate("year", monotonic(yearOf, INT));
const QUARTER = cyclicField("quarter", quarterOf, 1, 4);
const MONTH = cyclicField("month", monthOf, 1, 12);
const WEEK = cyclicField("weekofyear", isoWeekOf, 1, 53);
const DAY_OF_MONTH = cyclicField("day", dayOf, 1, 31);
const DAY_OF_WEEK = cyclicField("dayofweek", dayOfWeek, 1, 7);
const WEEKDAY = cyclicField("weekday", weekdayOf, 0, 6);
const DAY_OF_YEAR = cyclicField("dayofyear", dayOfYear, 1, 366);
const HOUR_OF_DAY = ofClock(HOUR, DAY);
const MINUTE_OF_HOUR = ofClock(MINUTE, HOUR);

/** What `extract` takes, by each of its spellings. */
const FIELDS = new Map(
  Object.entries({
    "YEAR Y YEARS YR YRS": YEAR,
    YEAROFWEEK: ofDate("yearofweek", monotonic(isoYearOf, INT)),
    "QUARTER QTR": QUARTER,
    "MONTH MON MONS MONTHS": MONTH,
    "WEEK W WEEKS": WEEK,
    "DAY D DAYS": DAY_OF_MONTH,
    "DAYOFWEEK DOW": DAY_OF_WEEK,
    "DAYOFWEEK_ISO DOW_ISO": cyclicField("dayofweek_iso", isoDayOfWeek, 1, 7),
    DOY: DAY_OF_YEAR,
    "HOUR H HOURS HR HRS": HOUR_OF_DAY,
    "MINUTE M MIN MINS MINUTES": MINUTE_OF_HOUR,
    "SECOND S SEC SECONDS SECS": ofClock(1, MINUTE, decimal(8, 6)),
  }).flatMap(([names, field]) => names.split(" ").map((name) => [name, field] as const)),
);

const EXTRACT = (["timestamp", "date", "string"] as const).map(
  (source): Overload => ({
    args: ["string", source],
    constants: [0],
    coerce: ([field, { type }]) => (source !== "string" || type.kind === "string" ? [field.type, type] : undefined),
    expand(site) {
      const name = site.constant(0) as string | null;
      if (name === null) return literal(null, DOUBLE);
      const field = FIELDS.get(name.toUpperCase());
      if (field) return field.of(site, site.args[1]);
      throw new SinterError("INVALID_EXTRACT_FIELD", `A date or a timestamp has no field ${JSON.stringify(name)}.`, {
        hint: /^epoch$/i.test(name) ? "Use unix_seconds." : suggest(name, [...FIELDS.keys()]),
      });
    },
  }),
);

function record(
  name: string,
  field: DatetimeField,
  result: string,
  details: Omit<Details, "examples">,
): ScalarFunction {
  const sample = field.accepts === "date" ? "DATE '2024-02-29'" : "TIMESTAMP '2024-02-29 13:45:30.5'";
  return {
    name,
    ...details,
    params: [field.accepts],
    examples: [[`${name}(${sample})`, result]],
    overloads: [{ args: [field.accepts], expand: (site) => field.of(site, site.args[0]) }],
  };
}

export const DATE_FIELDS: readonly ScalarFunction[] = [
  record("year", YEAR, "2024", { summary: "The year of `date`." }),
  record("quarter", QUARTER, "1", { summary: "The quarter of `date`, from 1 to 4." }),
  record("month", MONTH, "2", { summary: "The month of `date`, from 1 to 12." }),
  record("weekofyear", WEEK, "9", { summary: "The ISO week of `date`, from 1 to 53." }),
  record("day", DAY_OF_MONTH, "29", { aliases: ["dayofmonth"], summary: "The day of the month of `date`." }),
  record("dayofweek", DAY_OF_WEEK, "5", { summary: "The day of the week of `date`, from 1 for Sunday to 7." }),
  record("weekday", WEEKDAY, "3", { summary: "The day of the week of `date`, from 0 for Monday to 6." }),
  record("dayofyear", DAY_OF_YEAR, "60", { summary: "The day of the year of `date`, from 1 to 366." }),
  record("hour", HOUR_OF_DAY, "13", { summary: "The hour of `timestamp`, from 0 to 23." }),
  record("minute", MINUTE_OF_HOUR, "45", { summary: "The minute of `timestamp`." }),
  record("second", ofClock(SECOND, MINUTE), "30", { summary: "The whole second of `timestamp`." }),
  {
    name: "extract",
    aliases: ["date_part", "datepart"],
    summary:
      "The `field` of `source`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.",
    params: ["field", "source"],
    examples: [
      ["extract(YEAR FROM DATE '2024-02-29')", "2024"],
      ["date_part('yearofweek', DATE '2021-01-03')", "2020"],
      ["date_part('dow_iso', DATE '2021-01-03')", "7"],
      ["date_part('second', TIMESTAMP '2024-02-29 13:45:30.5')", "30.500000"],
    ],
    columnName: (args, name) => `${name}(${args.join(name === "date_part" ? ", " : " FROM ")})`,
    overloads: EXTRACT,
  },
];
