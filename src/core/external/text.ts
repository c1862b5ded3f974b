/** The exact text forms in which callers pass decimals, dates and timestamps. They are stricter than SQL's casts. */

import type { DecimalType } from "../types/types.ts";
import { daysFromCivil, formatDate, isValidDate, MICROS_PER_DAY } from "../values/calendar.ts";
import { dateOfInstant, timeOfInstant } from "../values/clock.ts";
import { readPlainNumeral } from "../values/decimal.ts";

const DATE = /^(\d{4}|[+-]\d{4,7})-(\d\d)-(\d\d)$/;
const TIME = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,6})0*)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?$/i;

/** The unscaled value, or undefined if the text is no number or a digit would be lost. */
export function readDecimal(text: string, { precision, scale }: DecimalType): bigint | undefined {
  const numeral = readPlainNumeral(text);
  if (!numeral) return undefined;
  const { negative, digits, exponent } = numeral;
  if (digits === "0") return 0n;
  const kept = digits.length + exponent + scale;
  if (kept <= 0 || kept > precision || /[1-9]/.test(digits.slice(kept))) return undefined;
  const magnitude = BigInt(digits.slice(0, kept).padEnd(kept, "0"));
  return negative ? -magnitude : magnitude;
}

/** The days since 1970 of `YYYY-MM-DD`. */
export function readDate(text: string): number | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const year = Number(match[1]);
  const month = Number(match[2]);
  const day = Number(match[3]);
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

/** The microseconds since 1970 of an ISO 8601 date with an optional time, which is in UTC unless it has an offset. */
export function readTimestamp(text: string): bigint | undefined {
  const split = text.search(/[T ]/i);
  const days = readDate(split < 0 ? text : text.slice(0, split));
  const time = TIME.exec(split < 0 ? "00:00" : text.slice(split + 1));
  if (days === undefined || !time) return undefined;
  const [, hour, minute, second = "0", fraction = "", sign, zoneHour = "0", zoneMinute = "0"] = time;
  if (+hour > 23 || +minute > 59 || +second > 59 || +zoneHour > 18 || +zoneMinute > 59) return undefined;
  const offset = (sign === "-" ? -1 : 1) * (+zoneHour * 60 + +zoneMinute);
  const seconds = (+hour * 60 + +minute - offset) * 60 + +second;
  return BigInt(days) * MICROS_PER_DAY + BigInt(seconds * 1e6 + +fraction.padEnd(6, "0"));
}

/** As `Date.prototype.toISOString`, with three more digits where there are microseconds. */
export function writeTimestamp(micros: bigint): string {
  const inDay = timeOfInstant(micros);
  const time = new Date(Math.floor(inDay / 1000)).toISOString().slice(10, -1);
  const rest = inDay % 1000 === 0 ? "" : String(inDay % 1000).padStart(3, "0");
  return `${formatDate(dateOfInstant(micros))}${time}${rest}Z`;
}
