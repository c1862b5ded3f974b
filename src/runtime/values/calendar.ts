/**
 * The proleptic Gregorian calendar in integer arithmetic. A date is a number of days since 1970-01-01, months and days
 * count from 1, and the year before 1 is 0.
 *
 * Inside, years begin on 1 March, which puts the leap day last and makes the months' lengths a linear pattern.
 */

export const MICROS_PER_DAY = 86_400_000_000n;

/** From 0000-03-01 to 1970-01-01. */
const EPOCH = 719_468;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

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
  const year = marchYearOf(days);
  return days - firstOfMarch(year) >= daysBeforeMonth(10) ? year + 1 : year;
}

export function monthOf(days: number): number {
  const months = monthsAfterMarch(days - firstOfMarch(marchYearOf(days)));
  return months < 10 ? months + 3 : months - 9;
}

export function dayOf(days: number): number {
  const offset = days - firstOfMarch(marchYearOf(days));
  return offset - daysBeforeMonth(monthsAfterMarch(offset)) + 1;
}

/** `YYYY-MM-DD`, with a sign before a year that is negative or has more than four digits. */
export function formatDate(days: number): string {
  const year = yearOf(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${pad(Math.abs(year), 4)}-${pad(monthOf(days), 2)}-${pad(dayOf(days), 2)}`;
}

const pad = (value: number, width: number): string => String(value).padStart(width, "0");

const firstOfMarch = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400) - EPOCH;

/** The year of the latest 1 March. A guess from the mean year's length is right or one too high. */
function marchYearOf(days: number): number {
  const guess = Math.floor((days + EPOCH + 2) / 365.2425);
  return firstOfMarch(guess) > days ? guess - 1 : guess;
}

/** Every five months from March on hold 153 days. */
const daysBeforeMonth = (monthsAfterMarch: number): number => ((153 * monthsAfterMarch + 2) / 5) | 0;
const monthsAfterMarch = (daysAfterMarch: number): number => ((5 * daysAfterMarch + 2) / 153) | 0;
