/** Building blocks for timestamp functions, which split a count of microseconds into units or sum units into one. */

import { type Code, code, join } from "../../../core/code/code.ts";
import { INT32, plus, type Range, range, SAFE, times, within } from "../../../core/types/range.ts";
import { BIGINT, DATE, type DataType, DOUBLE, isLong, TIMESTAMP } from "../../../core/types/types.ts";
import { DAY, floorDivide, floorModulo } from "../../../core/values/clock.ts";
import { datetimeOverflow } from "../../../core/values/datetime-errors.ts";
import { type Expr, literal } from "../../expr/nodes.ts";
import type { Emit, Operation } from "../../expr/operation.ts";
import type { Calls } from "../record.ts";
import { fromBigint, toBigint } from "./exact.ts";
import { orFail } from "./null-or-fail.ts";

/** The whole `unit`s in a long value, rounded down. The type `returns` must hold them. */
export function wholeUnits(unit: number, returns: DataType): Operation {
  const divisor = BigInt(unit);
  const wide: Emit = (x) => (unit === 1 ? x : code`${floorDivide}(${x}, ${divisor})`);
  return {
    returns,
    evaluate: (x: bigint) => fromBigint(floorDivide(x, divisor), returns),
    emit: isLong(returns) ? wide : (x) => code`Number(${wide(x)})`,
    bounded(bounds) {
      const { min, max } = bounds as Range;
      const result = range(Math.floor(min / unit), Math.floor(max / unit));
      if (unit === 1) return { emit: (x) => x, range: result };
      const narrow: Emit = (x) => code`Math.floor(${x} / ${unit})`;
      return { emit: within(result, INT32) ? (x) => code`${narrow(x)} | 0` : narrow, range: result };
    },
  };
}

export const inUnits = (calls: Calls, micros: Expr, unit: number, returns: DataType = BIGINT): Expr =>
  calls.apply(`units of ${unit}`, wholeUnits(unit, returns), micros);

/** The microseconds of a timestamp since the last whole `unit`. They are narrow even if the timestamp is wide. */
export function sinceWhole(calls: Calls, timestamp: Expr, unit: number): Expr {
  const bounds = range(0, unit - 1);
  const operation: Operation = {
    returns: BIGINT,
    evaluate: (x: bigint) => floorModulo(x, BigInt(unit)),
    emit: (x) => code`Number(${floorModulo}(${x}, ${BigInt(unit)}))`,
    range: bounds,
    // V8 computes `%` of doubles far more slowly than this.
    bounded: () => ({ emit: (x) => code`${x} - Math.floor(${x} / ${unit}) * ${unit}`, range: bounds }),
  };
  return calls.apply(`since whole ${unit}`, operation, timestamp);
}

export const timeOfDay = (calls: Calls, timestamp: Expr): Expr => sinceWhole(calls, timestamp, DAY);

/** Splits each date or timestamp into two helper arguments: its date, and its time of day as a double. */
export const datesAndTimes = (calls: Calls, ...moments: Expr[]): Expr[] =>
  moments.flatMap((moment) => [
    calls.cast(moment, DATE),
    moment.type.kind === "date" ? literal(0, DOUBLE) : calls.cast(timeOfDay(calls, moment), DOUBLE),
  ]);

/** The timestamp that is the sum of each argument times its unit, or null if that overflows. */
export function sumOfUnits(types: readonly DataType[], units: readonly number[]): Operation {
  const sum = (terms: Code[], factor: (unit: number) => number | bigint): Code => {
    const scaled = terms.map((term, i) => (units[i] === 1 ? term : code`${term} * ${factor(units[i])}`));
    return join(scaled, code` + `);
  };
  const widened = (arg: Code, i: number): Code => (isLong(types[i]) ? arg : code`BigInt(${arg})`);
  const wide: Emit = (...args) => sum(args.map(widened), BigInt);
  return {
    returns: TIMESTAMP,
    evaluate(...args) {
      const micros = args.reduce<bigint>((total, arg, i) => total + toBigint(arg) * BigInt(units[i]), 0n);
      return BigInt.asIntN(64, micros) === micros ? micros : null;
    },
    emit: wide,
    emitNull: (...args) => code`BigInt.asIntN(64, ${wide(...args)}) !== ${wide(...args)}`,
    bounded(...ranges) {
      const terms = ranges.map((bounds, i) => times(bounds as Range, range(units[i], units[i])));
      if (!terms.every((term) => within(term, SAFE))) return undefined;
      return { emit: (...args) => sum(args, Number), range: terms.reduce(plus) };
    },
  };
}

/** The code of the error that a result out of range raises, or null to give null. */
export type Overflow = string | null;

export const OVERFLOW = "ARITHMETIC_OVERFLOW";

export const onOverflow = (operation: Operation, overflow: Overflow): Operation =>
  overflow === null ? operation : orFail(operation, datetimeOverflow, overflow);

/** The timestamp that is `count` times `unit` microseconds after `start`, or else after 1970. */
export function timestampOf(calls: Calls, count: Expr, unit: number, overflow: Overflow, start?: Expr): Expr {
  const terms = start ? [count, start] : [count];
  const units = start ? [unit, 1] : [unit];
  const types = terms.map(({ type }) => type);
  return calls.apply(`timestamp of ${units} or ${overflow}`, onOverflow(sumOfUnits(types, units), overflow), ...terms);
}
