/** Functions of dates, which are numbers of days. */

import { type Code, code, join } from "../../../core/code/code.ts";
import { minus, plus, type Range, range } from "../../../core/types/range.ts";
import { DATE, type DataType } from "../../../core/types/types.ts";
import { addMonths, isDate } from "../../../core/values/calendar.ts";
import { DAY } from "../../../core/values/clock.ts";
import type { Expr } from "../../expr/nodes.ts";
import type { Emit, Operation } from "../../expr/operation.ts";
import type { Calls } from "../record.ts";
import { OVERFLOW, type Overflow, onOverflow, timeOfDay, timestampOf } from "./instants.ts";

type DayFunction = (...args: number[]) => number;

/** An operation for a non-decreasing helper, whose range follows from the ends of its arguments' ranges. It wraps. */
export function monotonic(helper: DayFunction, returns: DataType): Operation {
  const emit: Emit = (...args) => code`${helper}(${join(args)}) | 0`;
  return {
    returns,
    evaluate: (...args: number[]) => helper(...args) | 0,
    emit,
    bounded: (...args) => ({ emit, range: endsOf(helper, args as Range[]) }),
  };
}

const endsOf = (helper: DayFunction, args: readonly Range[]): Range =>
  range(helper(...args.map(({ min }) => min)), helper(...args.map(({ max }) => max)));

/** The sum or difference of two numbers of days. It wraps even under ANSI, as Spark's does. */
function dayArithmetic(exact: DayFunction, operator: Code, bounds: typeof plus): (returns: DataType) => Operation {
  const evaluate: DayFunction = (a, b) => exact(a, b) | 0;
  const emit: Emit = (a, b) => code`(${a} ${operator} ${b}) | 0`;
  return (returns) => ({ returns, evaluate, emit, bounded: (a, b) => a && b && { emit, range: bounds(a, b) } });
}

export const daysPlus = dayArithmetic((a, b) => a + b, code`+`, plus);
export const daysMinus = dayArithmetic((a, b) => a - b, code`-`, minus);

const ADD_MONTHS: Operation = {
  ...monotonic(addMonths, DATE),
  evaluate: (days: number, months: number) => (isDate(addMonths(days, months)) ? addMonths(days, months) : null),
  emitNull: (days, months) => code`!${isDate}(${addMonths}(${days}, ${months}))`,
};

/** A date or a timestamp, a number of months later. A timestamp keeps its time of day. */
export function monthsLater(calls: Calls, start: Expr, months: Expr, overflow: Overflow = OVERFLOW): Expr {
  const operation = onOverflow(ADD_MONTHS, overflow);
  const date = calls.apply(`add months or ${overflow}`, operation, calls.cast(start, DATE), months);
  return start.type.kind === "date" ? date : timestampOf(calls, date, DAY, overflow, timeOfDay(calls, start));
}
