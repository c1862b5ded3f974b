/** The ways that a cell can spell a date or a moment. */

import { daysFromCivil, isValidDate } from "../../runtime/values/calendar.ts";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const UNAMBIGUOUS = [
  /^(?<year>\d{4})([-/])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})$/,
  /^(?<day>\d\d?)[- ](?<month>[a-z]{3,9})[- ](?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})$/i,
];
const SPELLINGS: Readonly<Record<DateOrder, readonly RegExp[]>> = {
  dmy: [...UNAMBIGUOUS, /^(?<day>\d\d?)([-/])(?<month>\d\d?)\2(?<year>\d{4})$/],
  mdy: [...UNAMBIGUOUS, /^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})$/],
};

/** Days since 1970. */
export function readDate(text: string, order: DateOrder): number | undefined {
  for (const spelling of SPELLINGS[order]) {
    const parts = spelling.exec(text)?.groups;
    if (!parts) continue;
    const name = parts.month.toLowerCase();
    const month = /^\d/.test(name) ? Number(name) : MONTHS.findIndex((full) => full.startsWith(name)) + 1;
    const [year, day] = [Number(parts.year), Number(parts.day)];
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
  }
  return undefined;
}

/** Digits past the microsecond must be zeros, or they would be lost. */
const TIME =
  /[T ]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6})0*)?)?(?: ?([AP])M)?(?: ?(?:Z|UTC|([-+])(\d\d):?([0-5]\d)?))?$/i;

/** Microseconds since 1970. A date alone is its midnight, and a time with no offset is in UTC. */
export function readTimestamp(text: string, order: DateOrder): bigint | undefined {
  const time = TIME.exec(text);
  const days = readDate(text.slice(0, time?.index), order);
  if (days === undefined) return undefined;
  const [, hour = "0", minute = "0", second = "0", fraction = "", half, sign, ...zone] = time ?? [];
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : Number(hour);
  const offset = (sign === "-" ? -1 : 1) * (Number(zone[0] ?? 0) * 60 + Number(zone[1] ?? 0));
  const seconds = ((days * 24 + hours) * 60 + Number(minute) - offset) * 60 + Number(second);
  return BigInt(seconds) * 1_000_000n + BigInt(fraction.padEnd(6, "0"));
}
