/**
 * The proleptic Gregorian calendar in integer arithmetic. A date is a number of days since 1970-01-01, months and days
 * count from 1, and the year before 1 is 0.
 *
 * Inside, years begin on 1 March, which puts the leap day last and makes the months' lengths a linear pattern.
 */

export const MICROS_PER_DAY = 86_400_000_000n;

/** From 0000-03-01 to 1970-01-01. */
const EPOCH = 719_468;
const DAYS_IN_4_YEARS = 1461;
const DAYS_IN_400_YEARS = 146_097;

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export const isValidDate = (year: number, month: number, day: number): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);

/** `month` must be from 1 to 12. A `day` outside the month runs over into its neighbours. */
export function daysFromCivil(year: number, month: number, day: number): number {
  return month > 2
    ? firstOfMarch(year) + daysBeforeMonth(month - 3) + day - 1
    : firstOfMarch(year - 1) + daysBeforeMonth(month + 9) + day - 1;
}

export function yearOf(days: number): number {
  const marchYear = 100 * centuryOf(days) + ((quarterDaysInCentury(days) / DAYS_IN_4_YEARS) | 0);
  return daysAfterMarch(days) >= daysBeforeMonth(10) ? marchYear + 1 : marchYear;
}

export function monthOf(days: number): number {
  const months = monthsAfterMarch(daysAfterMarch(days));
  return months < 10 ? months + 3 : months - 9;
}

export function dayOf(days: number): number {
  const offset = daysAfterMarch(days);
  return offset - daysBeforeMonth(monthsAfterMarch(offset)) + 1;
}

export const quarterOf = (days: number): number => ((monthOf(days) + 2) / 3) | 0;
export const dayOfYear = (days: number): number => days - startOfYear(days) + 1;

/** From 0 for Monday to 6 for Sunday. */
export const weekdayOf = (days: number): number => (days + 3 - 7 * Math.floor((days + 3) / 7)) | 0;
/** From 1 for Sunday to 7 for Saturday. */
export const dayOfWeek = (days: number): number => weekdayOf(days + 1) + 1;
/** From 1 for Monday to 7 for Sunday. */
export const isoDayOfWeek = (days: number): number => weekdayOf(days) + 1;

/** An ISO week belongs to the year that its Thursday is in. */
export const isoYearOf = (days: number): number => yearOf(startOfWeek(days) + 3);
export const isoWeekOf = (days: number): number => ((dayOfYear(startOfWeek(days) + 3) + 6) / 7) | 0;

export const startOfYear = (days: number): number => daysFromCivil(yearOf(days), 1, 1);
export const startOfQuarter = (days: number): number => daysFromCivil(yearOf(days), 3 * quarterOf(days) - 2, 1);
export const startOfMonth = (days: number): number => days - dayOf(days) + 1;
export const startOfWeek = (days: number): number => days - weekdayOf(days);
export const endOfMonth = (days: number): number => days - dayOf(days) + daysInMonth(yearOf(days), monthOf(days));

/** The first later date that falls on `weekday`, which is 0 for Monday. */
export const nextWeekday = (days: number, weekday: number): number => startOfWeek(days - weekday) + weekday + 7;

/** Months since January of the year 0. */
export const monthNumber = (days: number): number => 12 * yearOf(days) + monthOf(days) - 1;

/** Adds months to a date. A day past the end of the resulting month becomes that month's last day. */
export function addMonths(days: number, months: number): number {
  const target = monthNumber(days) + months;
  const year = Math.floor(target / 12);
  const month = target - 12 * year + 1;
  return daysFromCivil(year, month, Math.min(dayOf(days), daysInMonth(year, month)));
}

/** Whether a number of days is within the `date` type. */
export const isDate = (days: number): boolean => (days | 0) === days;

/** The date with these fields, or null if there is none. */
export function makeDate(year: number, month: number, day: number): number | null {
  const days = daysFromCivil(year, month, day);
  return isValidDate(year, month, day) && isDate(days) ? days : null;
}

/** `YYYY-MM-DD`, with a sign before a year that is negative or has more than four digits. */
export function formatDate(days: number): string {
  const year = yearOf(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${pad(Math.abs(year), 4)}-${pad(monthOf(days), 2)}-${pad(dayOf(days), 2)}`;
}

export const pad = (value: number, width: number): string => String(value).padStart(width, "0");

const firstOfMarch = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400) - EPOCH;

/** Measured in quarter days, all centuries have the same length, and so do all the years within a century. */
const quarterDays = (days: number): number => 4 * (days + EPOCH) + 3;
/** From March 1900 to February 2100 every fourth year is a leap year, so the two centuries can count as one. */
const MARCH_1900 = -25_508;
const isModern = (days: number): boolean => days >= MARCH_1900 && days < 47_541;

const centuryOf = (days: number): number => (isModern(days) ? 19 : Math.floor(quarterDays(days) / DAYS_IN_400_YEARS));

const quarterDaysInCentury = (days: number): number =>
  (isModern(days) ? (days - MARCH_1900) << 2 : quarterDays(days) - centuryOf(days) * DAYS_IN_400_YEARS) | 3;

const daysAfterMarch = (days: number): number => (quarterDaysInCentury(days) % DAYS_IN_4_YEARS) >> 2;

/** Every five months from March on hold 153 days. */
const daysBeforeMonth = (months: number): number => ((153 * months + 2) / 5) | 0;
/** This is `(5 * days + 2) / 153` for every day of a year, with no division. */
const monthsAfterMarch = (days: number): number => (Math.imul(2141, days) + 1305) >> 16;
