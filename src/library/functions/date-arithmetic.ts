/** Functions that construct dates, add to them and subtract them. */

import { code } from "../../core/code/code.ts";
import { SinterError } from "../../core/errors.ts";
import { plus, range } from "../../core/types/range.ts";
import { DATE, DOUBLE, INT } from "../../core/types/types.ts";
import { daysFromCivil, endOfMonth, isValidDate, makeDate, nextWeekday } from "../../core/values/calendar.ts";
import { monthsBetween } from "../../core/values/clock.ts";
import { parseWeekday } from "../../core/values/date-parse.ts";
import { datetimeOverflow, fieldOutOfBounds, illegalDayOfWeek } from "../../core/values/datetime-errors.ts";
import { parseInteger } from "../../core/values/integer.ts";
import { constantValue } from "../expr/fold.ts";
import type { Expr } from "../expr/nodes.ts";
import { type Emit, type Operation, viaHelper } from "../expr/operation.ts";
import type { CallSite, Overload, ScalarFunction } from "./record.ts";
import { daysMinus, daysPlus, monotonic, monthsLater } from "./shared/days.ts";
import { withShownDefault } from "./shared/defaults.ts";
import { datesAndTimes, OVERFLOW } from "./shared/instants.ts";
import { type Condition, nullWhen, orFail } from "./shared/null-or-fail.ts";
import { SMALL_INTEGERS } from "./shared/operands.ts";

/** The days are not narrowed implicitly. Without ANSI they may be a string only if that is a constant integer. */
const dayOffsetOverload = (operation: Operation): Overload => ({
  args: ["date", "int"],
  coerce([start, days], ansi) {
    const isText = days.type.kind === "string";
    const text = isText && !ansi ? constantValue(days) : undefined;
    if (typeof text === "string" && parseInteger(text, 32, true) === null) {
      const reason = `${JSON.stringify(text)} is not a number of days.`;
      throw new SinterError("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", reason, {
        hint: "Pass an integer.",
      });
    }
    const fits = isText ? ansi || text !== undefined : [...SMALL_INTEGERS, "void"].includes(days.type.kind);
    return fits ? [start.type, days.type] : undefined;
  },
  ...operation,
});

const NEXT_WEEKDAY: Operation = {
  ...monotonic(nextWeekday, DATE),
  bounded: (days) => days && { emit: NEXT_WEEKDAY.emit, range: plus(days, range(1, 7)) },
};

function nextDay(site: CallSite): Expr {
  const parse = { ...viaHelper(INT, parseWeekday), nullable: true };
  const weekday = site.apply("weekday named", site.ansi ? orFail(parse, illegalDayOfWeek, null) : parse, site.args[1]);
  return site.apply("next_day", NEXT_WEEKDAY, site.args[0], weekday);
}

/** Java's calendar ends at this year, far beyond the last date. */
const MAX_YEAR = 999_999_999;

const NO_SUCH_DATE: Condition = {
  evaluate: (year: number, month: number, day: number) => Math.abs(year) > MAX_YEAR || !isValidDate(year, month, day),
  emit: (year, month, day) => code`Math.abs(${year}) > ${MAX_YEAR} || !${isValidDate}(${year}, ${month}, ${day})`,
};

const MAKE_DATE: Operation = nullWhen(NO_SUCH_DATE, {
  ...orFail({ ...viaHelper(DATE, makeDate), nullable: true }, datetimeOverflow, OVERFLOW),
  bounded(years) {
    const emit: Emit = (year, month, day) => code`${daysFromCivil}(${year}, ${month}, ${day})`;
    return years && { emit, range: range(daysFromCivil(years.min, 1, 1), daysFromCivil(years.max, 12, 31)) };
  },
});

function monthsApart(site: CallSite): Expr {
  const [end, start, rounds] = site.args;
  return site.apply("months_between", viaHelper(DOUBLE, monthsBetween), ...datesAndTimes(site, end, start), rounds);
}

export const DATE_ARITHMETIC: readonly ScalarFunction[] = [
  {
    name: "make_date",
    summary: "The date with this `year`, `month` and `day`. If there is none it is null, or an error under ANSI.",
    params: ["year", "month", "day"],
    examples: [["make_date(2024, 2, 29)", "2024-02-29"]],
    overloads: [
      {
        args: ["int", "int", "int"],
        specialise: ({ ansi }) => (ansi ? orFail(MAKE_DATE, fieldOutOfBounds, "date") : MAKE_DATE),
      },
    ],
  },
  {
    name: "date_add",
    aliases: ["dateadd"],
    summary: "The date `days` after `start`.",
    params: ["start", "days"],
    examples: [["date_add(DATE '2024-02-28', 2)", "2024-03-01"]],
    columnName: (args) => `date_add(${args.join(", ")})`,
    overloads: [dayOffsetOverload(daysPlus(DATE))],
  },
  {
    name: "date_sub",
    summary: "The date `days` before `start`.",
    params: ["start", "days"],
    examples: [["date_sub(DATE '2024-03-01', 1)", "2024-02-29"]],
    overloads: [dayOffsetOverload(daysMinus(DATE))],
  },
  {
    name: "add_months",
    summary: "The date `months` after `start`, or the last of that month if it has no such day.",
    params: ["start", "months"],
    examples: [["add_months(DATE '2024-01-31', 1)", "2024-02-29"]],
    overloads: [{ args: ["date", "int"], expand: (site) => monthsLater(site, site.args[0], site.args[1]) }],
  },
  {
    name: "last_day",
    summary: "The last day of the month that `date` is in.",
    params: ["date"],
    examples: [["last_day(DATE '2024-02-10')", "2024-02-29"]],
    overloads: [{ args: ["date"], ...monotonic(endOfMonth, DATE) }],
  },
  {
    name: "next_day",
    summary: "The first date after `start` that falls on `weekday`, an English name or its first two or three letters.",
    params: ["start", "weekday"],
    examples: [["next_day(DATE '2024-02-29', 'Mon')", "2024-03-04"]],
    overloads: [{ args: ["date", "string"], expand: nextDay }],
  },
  {
    name: "datediff",
    aliases: ["date_diff"],
    summary: "The days from `start` to `end`.",
    params: ["end", "start"],
    examples: [["datediff(DATE '2024-03-01', DATE '2024-02-01')", "29"]],
    overloads: [{ args: ["date", "date"], ...daysMinus(INT) }],
  },
  {
    ...withShownDefault("months_between", { args: ["timestamp", "timestamp", "boolean"], expand: monthsApart }, true),
    summary: "The months from `start` to `end`, with a day as 1/31 of one, to 8 places unless `round` is false.",
    params: ["end", "start", "round"],
    examples: [["months_between(DATE '2024-03-16', DATE '2024-01-01')", "2.48387097"]],
  },
];
