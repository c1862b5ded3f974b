/** Timestamps as counts of a unit: since 1970, or from one another. */

import { code } from "../../core/code/code.ts";
import { SinterError } from "../../core/errors.ts";
import { suggest } from "../../core/suggest.ts";
import { BIGINT, DATE, type DataType, decimal, INT, type Kind } from "../../core/types/types.ts";
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, WEEK, wholeMonths } from "../../core/values/clock.ts";
import { inexactSeconds } from "../../core/values/datetime-errors.ts";
import { type Expr, literal } from "../expr/nodes.ts";
import { type Operation, viaHelper } from "../expr/operation.ts";
import { exactToExact } from "./casts/exact.ts";
import { numberToTimestamp } from "./casts/temporal.ts";
import type { CallSite, Overload, ScalarFunction } from "./record.ts";
import { monthsLater } from "./shared/days.ts";
import { scaleOf } from "./shared/exact.ts";
import { datesAndTimes, inUnits, onOverflow, timestampOf } from "./shared/instants.ts";
import { orFail } from "./shared/null-or-fail.ts";
import { onlyOf, relabelled, SMALL_INTEGERS } from "./shared/operands.ts";

const DATETIME_OVERFLOW = "DATETIME_OVERFLOW";
const INTEGERS: readonly Kind[] = [...SMALL_INTEGERS, "bigint", "void"];

const MONTHS_IN = new Map(Object.entries({ YEAR: 12, QUARTER: 3, MONTH: 1 }));
const MICROS_IN = new Map(Object.entries({ WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND: 1 }));

const unitName = (site: CallSite): string => String(site.constant(0)).toUpperCase();

/** The unit of this name, as a number of months or else of microseconds. */
function unitOf(name: string): { readonly size: number; readonly inMonths: boolean } {
  const size = MONTHS_IN.get(name) ?? MICROS_IN.get(name);
  if (size) return { size, inMonths: MONTHS_IN.has(name) };
  throw new SinterError("INVALID_PARAMETER_VALUE", `${JSON.stringify(name)} is not a unit of time.`, {
    hint: suggest(name, [...MONTHS_IN.keys(), ...MICROS_IN.keys()]),
  });
}

/** Holds any bigint, so that arithmetic in it is exact in both modes. */
const EXACT = decimal(20, 0);

const narrowed = (site: CallSite, value: Expr, type: DataType): Expr =>
  site.apply("narrowed count", onOverflow(exactToExact(value.type, type, false), DATETIME_OVERFLOW), value);

function added(site: CallSite): Expr {
  const { size, inMonths } = unitOf(unitName(site).replace(/^DAYOFYEAR$/, "DAY"));
  const [, count, start] = site.args;
  if (!inMonths) return timestampOf(site, count, size, DATETIME_OVERFLOW, start);
  const months = site.call("*", site.cast(count, EXACT), literal(size, INT));
  return monthsLater(site, start, narrowed(site, months, INT), DATETIME_OVERFLOW);
}

function elapsed(site: CallSite): Expr {
  const { size, inMonths } = unitOf(unitName(site));
  const [, start, end] = site.args;
  const difference = inMonths
    ? site.apply("whole months", viaHelper(INT, wholeMonths), ...datesAndTimes(site, start, end))
    : site.call("-", inUnits(site, end, 1, EXACT), inUnits(site, start, 1, EXACT));
  return site.call("div", difference, literal(BigInt(size), BIGINT));
}

const fromCount = (unit: number): Overload => ({
  args: ["integral"],
  coerce: onlyOf(INTEGERS),
  expand: (site) => timestampOf(site, site.args[0], unit, DATETIME_OVERFLOW),
});

/** A decimal must be a whole number of microseconds, unless it overflows anyway. */
function fromDecimal(site: CallSite): Expr {
  const [seconds] = site.args;
  const surplus = 10n ** BigInt(Math.max(0, scaleOf(seconds.type) - 6));
  const limit = surplus << 63n;
  const exact: Operation = {
    returns: seconds.type,
    evaluate: (x: bigint) => (x % surplus === 0n || x >= limit || x <= -limit ? x : null),
    emit: (x) => x,
    emitNull: (x) => code`${x} % ${surplus} !== 0n && ${x} < ${limit} && ${x} > ${-limit}`,
  };
  const checked = surplus === 1n ? seconds : site.apply("whole microseconds", orFail(exact, inexactSeconds), seconds);
  const toMicros = onOverflow(exactToExact(seconds.type, decimal(38, 6), false), DATETIME_OVERFLOW);
  return timestampOf(site, site.apply("microseconds", toMicros, checked), 1, DATETIME_OVERFLOW);
}

const unixCount = (suffix: string, noun: string, unit: number, result: string): ScalarFunction => ({
  name: `unix_${suffix}`,
  summary: `The whole ${noun} from 1970 to \`timestamp\`, rounded down.`,
  params: ["timestamp"],
  examples: [[`unix_${suffix}(TIMESTAMP '1970-01-01 00:00:01.5')`, result]],
  overloads: [
    { args: ["timestamp"], coerce: onlyOf(["timestamp", "void"]), expand: (site) => inUnits(site, site.args[0], unit) },
  ],
});

export const TIMESTAMP_UNITS: readonly ScalarFunction[] = [
  {
    name: "timestampadd",
    summary: "The timestamp `count` of a `unit` after `start`. The unit is a bare word, from YEAR to MICROSECOND.",
    params: ["unit", "count", "start"],
    examples: [
      ["timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 12:00:00')", "2024-02-29 12:00:00"],
      ["dateadd(HOUR, 36, DATE '2024-01-31')", "2024-02-01 12:00:00"],
    ],
    overloads: [{ args: ["string", "bigint", "timestamp"], constants: [0], expand: added }],
  },
  {
    name: "timestampdiff",
    summary: "How many of a `unit` have fully passed from `start` to `end`. The unit is as for `timestampadd`.",
    params: ["unit", "start", "end"],
    examples: [
      ["timestampdiff(MONTH, DATE '2024-01-31', DATE '2024-03-30')", "1"],
      ["datediff(HOUR, DATE '2024-01-31', TIMESTAMP '2024-02-01 12:59:00')", "36"],
    ],
    overloads: [{ args: ["string", "timestamp", "timestamp"], constants: [0], expand: elapsed }],
  },
  unixCount("seconds", "seconds", SECOND, "1"),
  unixCount("millis", "milliseconds", MILLISECOND, "1500"),
  unixCount("micros", "microseconds", 1, "1500000"),
  {
    name: "unix_date",
    summary: "The days from 1970-01-01 to `date`.",
    params: ["date"],
    examples: [["unix_date(DATE '1970-02-01')", "31"]],
    overloads: [{ args: ["date"], coerce: onlyOf(["date", "void"]), ...relabelled(INT) }],
  },
  {
    name: "date_from_unix_date",
    summary: "The date `days` after 1970-01-01.",
    params: ["days"],
    examples: [["date_from_unix_date(31)", "1970-02-01"]],
    overloads: [{ args: ["int"], ...relabelled(DATE) }],
  },
  {
    name: "timestamp_seconds",
    summary: "The timestamp `seconds` after the start of 1970. They may have a fraction.",
    params: ["seconds"],
    examples: [["timestamp_seconds(90.5)", "1970-01-01 00:01:30.5"]],
    overloads: [
      fromCount(SECOND),
      { args: ["decimal"], coerce: onlyOf(["decimal"]), expand: fromDecimal },
      {
        args: ["floating"],
        coerce: onlyOf(["float", "double"]),
        specialise: ({ types }) => numberToTimestamp(types[0], "legacy"),
      },
    ],
  },
  {
    name: "timestamp_millis",
    summary: "The timestamp `milliseconds` after the start of 1970.",
    params: ["milliseconds"],
    examples: [["timestamp_millis(1500)", "1970-01-01 00:00:01.5"]],
    overloads: [fromCount(MILLISECOND)],
  },
  {
    name: "timestamp_micros",
    summary: "The timestamp `microseconds` after the start of 1970.",
    params: ["microseconds"],
    examples: [["timestamp_micros(-1)", "1969-12-31 23:59:59.999999"]],
    overloads: [fromCount(1)],
  },
];
