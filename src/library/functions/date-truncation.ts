/** Rounding dates and timestamps down to a unit. */

import { DATE, STRING } from "../../core/types/types.ts";
import { startOfMonth, startOfQuarter, startOfWeek, startOfYear } from "../../core/values/calendar.ts";
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND } from "../../core/values/clock.ts";
import { constantValue } from "../expr/fold.ts";
import { caseOf, type Expr, literal } from "../expr/nodes.ts";
import type { CallSite, Calls, ScalarFunction } from "./record.ts";
import { monotonic } from "./shared/days.ts";
import { inUnits, OVERFLOW, timestampOf } from "./shared/instants.ts";

/** The spellings of a unit, and how to round down to it. */
type Truncation = readonly [names: readonly string[], truncate: (calls: Calls, value: Expr) => Expr];

const ofCalendar = (names: string[], start: (days: number) => number): Truncation => [
  names,
  (calls, date) => calls.apply(`start of ${names[0]}`, monotonic(start, DATE), date),
];

const ofClock = (names: string[], unit: number): Truncation => [
  names,
  (calls, timestamp) => timestampOf(calls, inUnits(calls, timestamp, unit), unit, OVERFLOW),
];

const OF_DATES = [
  ofCalendar(["YEAR", "YYYY", "YY"], startOfYear),
  ofCalendar(["QUARTER"], startOfQuarter),
  ofCalendar(["MONTH", "MM", "MON"], startOfMonth),
  ofCalendar(["WEEK"], startOfWeek),
];

const OF_TIMESTAMPS = [
  ...OF_DATES.map(
    ([names, truncate]): Truncation => [
      names,
      (calls, timestamp) => timestampOf(calls, truncate(calls, calls.cast(timestamp, DATE)), DAY, OVERFLOW),
    ],
  ),
  ofClock(["DAY", "DD"], DAY),
  ofClock(["HOUR"], HOUR),
  ofClock(["MINUTE"], MINUTE),
  ofClock(["SECOND"], SECOND),
  ofClock(["MILLISECOND"], MILLISECOND),
  ofClock(["MICROSECOND"], 1),
];

/** A choice among the units, which folds away when `unit` is a constant. */
function truncated(site: CallSite, truncations: readonly Truncation[], value: Expr, unit: Expr): Expr {
  const spelling = site.call("upper", unit);
  const isOneOf = (names: readonly string[]) =>
    site.call("in", spelling, ...names.map((name) => literal(name, STRING)));
  const branches = truncations.map(([names, truncate]) => [isOneOf(names), truncate(site, value)] as const);
  const choice = caseOf(branches, literal(null, value.type));
  // Picking the branch at bind time lets the result be inferred as not null.
  return branches.find(([condition]) => constantValue(condition))?.[1] ?? choice;
}

export const DATE_TRUNCATION: readonly ScalarFunction[] = [
  {
    name: "trunc",
    summary: "The first day of the YEAR, QUARTER, MONTH or WEEK that `date` is in, or null for another `unit`.",
    params: ["date", "unit"],
    examples: [
      ["trunc(DATE '2024-05-19', 'quarter')", "2024-04-01"],
      ["trunc(DATE '2024-05-19', 'week')", "2024-05-13"],
    ],
    overloads: [{ args: ["date", "string"], expand: (site) => truncated(site, OF_DATES, site.args[0], site.args[1]) }],
  },
  {
    name: "date_trunc",
    summary:
      "`timestamp` rounded down to a `unit` of `trunc`, or to a DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.",
    params: ["unit", "timestamp"],
    examples: [
      ["date_trunc('month', TIMESTAMP '2024-05-19 13:45:30')", "2024-05-01 00:00:00"],
      ["date_trunc('hour', TIMESTAMP '2024-05-19 13:45:30')", "2024-05-19 13:00:00"],
    ],
    overloads: [
      { args: ["string", "timestamp"], expand: (site) => truncated(site, OF_TIMESTAMPS, site.args[1], site.args[0]) },
    ],
  },
];
