/** Times of day and instants. All are in microseconds, and an instant counts from 1970-01-01 00:00 UTC. */

import { dayOf, endOfMonth, MICROS_PER_DAY, monthNumber } from "./calendar.ts";

export const MILLISECOND = 1000;
export const SECOND = 1_000_000;
export const MINUTE = 60_000_000;
export const HOUR = 3_600_000_000;
export const DAY = 86_400_000_000;
export const WEEK = 604_800_000_000;

/** `divisor` must be positive. */
export const floorDivide = (dividend: bigint, divisor: bigint): bigint =>
  (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;

export const floorModulo = (dividend: bigint, divisor: bigint): bigint => ((dividend % divisor) + divisor) % divisor;

export const dateOfInstant = (micros: bigint): number => Number(floorDivide(micros, MICROS_PER_DAY));
export const timeOfInstant = (micros: bigint): number => Number(floorModulo(micros, MICROS_PER_DAY));

/** The instant `time` after the start of a date, or null if no timestamp holds it. */
export function instantOf(days: number, time: number): bigint | null {
  const micros = BigInt(days) * MICROS_PER_DAY + BigInt(time);
  return BigInt.asIntN(64, micros) === micros ? micros : null;
}

/** The time with these fields, or null if there is none. */
export function makeTime(hour: number, minute: number, second: number, micros: number): number | null {
  const isValid = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
  return isValid ? hour * HOUR + minute * MINUTE + second * SECOND + micros : null;
}

/** Converts the digits after a decimal point to microseconds, truncating any finer digits. */
export const fractionToMicros = (digits: string): number => Number(digits.slice(0, 6).padEnd(6, "0"));

/** The months that have fully passed from one date and time to another, negative if the second is the earlier. */
export function wholeMonths(startDate: number, startTime: number, endDate: number, endTime: number): number {
  const isShort = endDate > startDate && endTime < startTime;
  const isOver = endDate < startDate && endTime > startTime;
  const end = endDate - Number(isShort) + Number(isOver);
  return ((32 * (monthNumber(end) - monthNumber(startDate)) + dayOf(end) - dayOf(startDate)) / 32) | 0;
}

/**
 * Spark's `months_between`. The result is whole if both dates are the same day of the month, or both are last days.
 * Otherwise a month counts as 31 days, and fractions of a second are ignored.
 */
export function monthsBetween(
  endDate: number,
  endTime: number,
  startDate: number,
  startTime: number,
  rounds: boolean,
): number {
  const months = monthNumber(endDate) - monthNumber(startDate);
  const days = dayOf(endDate) - dayOf(startDate);
  if (days === 0 || (endOfMonth(endDate) === endDate && endOfMonth(startDate) === startDate)) return months;
  const seconds = days * 86_400 + Math.floor(endTime / SECOND) - Math.floor(startTime / SECOND);
  const exact = months + seconds / (31 * 86_400);
  return rounds ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}
