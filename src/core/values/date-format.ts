/** Writes a date and a time by a pattern, in English and in UTC. */

import { dayOf, dayOfYear, monthOf, pad, quarterOf, weekdayOf, yearOf } from "./calendar.ts";
import { HOUR, MINUTE, SECOND } from "./clock.ts";
import { ERAS, MONTHS, type PatternField, type PatternPart, readPattern, WEEKDAYS } from "./date-pattern.ts";

export type DateFormatter = (days: number, time: number) => string;

/** The number of formatted dates that one formatter caches. */
const MAX_CACHED_DAYS = 1 << 15;

/** A pattern without time fields is a common grouping key, so its result is cached for each day. */
export function dateFormatter(pattern: string): DateFormatter {
  const parts = flatten(readPattern(pattern, "format"));
  const hasAny = (letters: string) => parts.some((part) => typeof part !== "string" && letters.includes(part.letter));
  const hasEra = hasAny("G");
  const format: DateFormatter = (days, time) => {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : formatField(part, days, time, hasEra);
    return text;
  };
  if (hasAny("aHhKkmsS")) return format;
  const cache = new Map<number, string>();
  return (days) => {
    let text = cache.get(days);
    if (text === undefined) {
      text = format(days, 0);
      if (cache.size < MAX_CACHED_DAYS) cache.set(days, text);
    }
    return text;
  };
}

/** Every field has a value, so an optional section is always written. */
const flatten = (parts: PatternPart[]): (PatternField | string)[] =>
  parts.flatMap((part) => (Array.isArray(part) ? flatten(part) : [part]));

const QUARTERS = ["1st", "2nd", "3rd", "4th"];

/** How UTC is written, by letter and then by count. */
const ZONE: Readonly<Record<string, readonly string[]>> = {
  V: ["", "UTC"],
  z: ["UTC", "UTC", "UTC", "Coordinated Universal Time"],
  O: ["GMT", "", "", "GMT"],
  X: ["Z", "Z", "Z", "Z", "Z"],
  x: ["+00", "+0000", "+00:00", "+0000", "+00:00"],
  Z: ["+0000", "+0000", "+0000", "GMT", "Z"],
};

function formatField({ letter, count }: PatternField, days: number, time: number, hasEra: boolean): string {
  const hour = Math.floor(time / HOUR);
  switch (letter) {
    case "G":
      return (count === 4 ? ERAS.full : ERAS.short)[Number(yearOf(days) > 0)];
    case "y":
      return formatYear(hasEra && yearOf(days) < 1 ? 1 - yearOf(days) : yearOf(days), count);
    case "Q":
    case "q":
      if (count < 3) return pad(quarterOf(days), count);
      return count === 3 ? `Q${quarterOf(days)}` : `${QUARTERS[quarterOf(days) - 1]} quarter`;
    case "M":
    case "L":
      return count < 3 ? pad(monthOf(days), count) : formatName(MONTHS[monthOf(days) - 1], count);
    case "d":
      return pad(dayOf(days), count);
    case "D":
      return pad(dayOfYear(days), count);
    case "E":
      return formatName(WEEKDAYS[weekdayOf(days)], count);
    case "F":
      return String(Math.ceil(dayOf(days) / 7));
    case "a":
      return hour < 12 ? "AM" : "PM";
    case "H":
      return pad(hour, count);
    case "k":
      return pad(hour || 24, count);
    case "K":
      return pad(hour % 12, count);
    case "h":
      return pad(hour % 12 || 12, count);
    case "m":
      return pad(Math.floor(time / MINUTE) % 60, count);
    case "s":
      return pad(Math.floor(time / SECOND) % 60, count);
    case "S":
      return `${pad(time % SECOND, 6)}000`.slice(0, count);
    default:
      return ZONE[letter][count - 1];
  }
}

const formatName = (name: string, count: number): string => (count === 4 ? name : name.slice(0, 3));

function formatYear(year: number, count: number): string {
  if (count === 2) return pad(Math.abs(year) % 100, 2);
  const digits = pad(Math.abs(year), count);
  return year < 0 ? `-${digits}` : count >= 4 && digits.length > count ? `+${digits}` : digits;
}
