/** Dates and timestamps as CAST reads and writes them. */

import { formatDate, makeDate, pad } from "./calendar.ts";
import { dateOfInstant, fractionToMicros, HOUR, instantOf, MINUTE, makeTime, SECOND, timeOfInstant } from "./clock.ts";
import { trimBlanks, trimControls } from "./text.ts";
import { zoneOffset } from "./zones.ts";

/** A year, then perhaps a month, then perhaps a day. Anything at all may follow a whole date and a space or a T. */
const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;

/** An hour, then perhaps minutes, then perhaps seconds. Only seconds may have a fraction and a zone. */
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

const daysOf = ([, year, month = "1", day = "1"]: RegExpExecArray): number | null =>
  makeDate(Number(year), Number(month), Number(day));

export function parseDate(text: string): number | null {
  const date = DATE.exec(trimControls(text));
  return date && daysOf(date);
}

export function parseTimestamp(text: string): bigint | null {
  const date = DATE.exec(trimControls(text));
  const clock = date && !/\d{7}/.test(date[1]) && TIME.exec(date[4] ?? "0");
  if (!clock) return null;
  const [, hour, minute = "0", second = "0", fraction = "", zone = "Z"] = clock;
  const days = daysOf(date);
  const time = makeTime(Number(hour), Number(minute), Number(second), fractionToMicros(fraction));
  return days === null || time === null ? null : instantIn(trimBlanks(zone), days, time);
}

/** The instant at which a zone's clocks show a date and time, or null if there is no such zone or timestamp. */
export function instantIn(zone: string, days: number, time: number): bigint | null {
  const offset = zoneOffset(zone, days, time);
  return offset === null ? null : instantOf(days, time - offset);
}

/** `YYYY-MM-DD hh:mm:ss`, and as many digits of a fraction as it needs. */
export function formatTimestamp(micros: bigint): string {
  const time = timeOfInstant(micros);
  const fields = [time / HOUR, (time % HOUR) / MINUTE, (time % MINUTE) / SECOND];
  const fraction = `.${pad(time % SECOND, 6)}`.replace(/\.?0*$/, "");
  return `${formatDate(dateOfInstant(micros))} ${fields.map((field) => pad(Math.floor(field), 2)).join(":")}${fraction}`;
}
