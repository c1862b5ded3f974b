/** The overloads of `+` and `-` on dates and timestamps. An interval is a constant that expansion removes. */

import { countsMonths, type Interval, intervalAsValue, negated } from "../../core/types/interval.ts";
import { BIGINT, DATE, INT, INTERVAL, type Kind, TIMESTAMP } from "../../core/types/types.ts";
import { DAY } from "../../core/values/clock.ts";
import { constantValue } from "../expr/fold.ts";
import { type Expr, literal } from "../expr/nodes.ts";
import type { CallSite, Overload, ScalarFunction } from "./record.ts";
import { daysMinus, daysPlus, monthsLater } from "./shared/days.ts";
import { OVERFLOW, type Overflow, timestampOf } from "./shared/instants.ts";
import { onlyOf, SMALL_INTEGERS } from "./shared/operands.ts";

const DATETIME_KINDS: readonly Kind[] = ["date", "timestamp"];

function shifted(site: CallSite, start: Expr, { amount, from, to }: Interval, overflow: Overflow): Expr {
  if (countsMonths(from)) return monthsLater(site, start, literal(Number(amount), INT), overflow);
  if (start.type.kind === "date" && to === "DAY") {
    return site.apply("date_add", daysPlus(DATE), start, literal(Number(amount / BigInt(DAY)), INT));
  }
  const moment = site.cast(start, TIMESTAMP, overflow === null);
  const result = timestampOf(site, moment, 1, overflow, literal(amount, BIGINT));
  return start.type.kind === "string" ? site.cast(result, start.type) : result;
}

/** A date, a timestamp or a string, and an interval at `position`. Beside a date or a timestamp, NULL is an interval. */
function withInterval(position: 0 | 1, direction: (interval: Interval) => Interval, overflow: Overflow): Overload[] {
  return (["date", "timestamp", "string"] as const).map((kind) => ({
    args: position === 1 ? [kind, "interval"] : ["interval", kind],
    coerce(args) {
      const [start, step] = [args[1 - position], args[position]];
      const value = step.type.kind === "interval" ? (constantValue(step) as Interval | null | undefined) : null;
      const isConstant = value !== undefined;
      const fits =
        kind === "string" ? value && !countsMonths(value.from) : ["interval", "void"].includes(step.type.kind);
      return start.type.kind === kind && isConstant && fits ? args.map(({ type }) => type) : undefined;
    },
    expand(site) {
      const interval = site.constant(position) as Interval | null;
      return interval
        ? shifted(site, site.args[1 - position], direction(interval), overflow)
        : literal(null, TIMESTAMP);
    },
  }));
}

/** With `orNull`, a result that overflows is null. */
export const dateSums = (orNull: boolean): Overload[] => [
  { args: ["date", "int"], coerce: onlyOf(["date"], SMALL_INTEGERS), ...daysPlus(DATE) },
  { args: ["int", "date"], coerce: onlyOf(SMALL_INTEGERS, ["date"]), ...daysPlus(DATE) },
  ...([1, 0] as const).flatMap((position) => withInterval(position, (interval) => interval, orNull ? null : OVERFLOW)),
];

export const dateDifferences = (orNull: boolean): Overload[] => [
  {
    args: ["date", "int"],
    coerce(args) {
      if (givesInterval(args)) throw intervalAsValue();
      return onlyOf(["date"], SMALL_INTEGERS)(args);
    },
    ...daysMinus(DATE),
  },
  ...withInterval(1, negated, orNull ? null : OVERFLOW),
];

/** Whether Spark would treat the call as the difference of two datetimes, which is an interval. */
function givesInterval(args: readonly Expr[]): boolean {
  const kinds = args.map(({ type }) => type.kind);
  return (
    kinds.some((kind) => DATETIME_KINDS.includes(kind)) &&
    kinds.every((kind) => [...DATETIME_KINDS, "string", "void"].includes(kind))
  );
}

export const NEGATIVE_INTERVAL: Overload = {
  args: ["interval"],
  coerce: onlyOf(["interval"]),
  expand(site) {
    const interval = site.constant(0) as Interval | null | undefined;
    if (interval === undefined) throw intervalAsValue();
    return literal(interval && negated(interval), INTERVAL);
  },
};

/** Spark names `+` or `-` after the function that it becomes, which depends on the operands' types. */
export const additiveName =
  (operator: "+" | "-"): ScalarFunction["columnName"] =>
  (args, _, bound) => {
    const operands = bound();
    const at = operands.findIndex(({ type }) => DATETIME_KINDS.includes(type.kind));
    const position = at >= 0 ? 1 - at : operands.findIndex(({ type }) => type.kind === "interval");
    if (position < 0) return `(${args.join(` ${operator} `)})`;
    const [start, step, { type }] = [args[1 - position], args[position], operands[position]];
    if (SMALL_INTEGERS.includes(type.kind)) return `${operator === "+" ? "date_add" : "date_sub"}(${start}, ${step})`;
    const interval = constantValue(operands[position]) as Interval | null;
    if (operands[1 - position].type.kind !== "date" || interval?.to !== "DAY") return `${start} ${operator} ${step}`;
    const days = `extractansiintervaldays(${step})`;
    return `date_add(${start}, ${operator === "+" ? days : `(- ${days})`})`;
  };
