/** The time zones that text may name, spelt as Java spells them. The rules of a region come from `Intl`. */

import { DAY, SECOND } from "./clock.ts";

/** Java's three-letter names for zones. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  ACT: "Australia/Darwin",
  AET: "Australia/Sydney",
  AGT: "America/Argentina/Buenos_Aires",
  ART: "Africa/Cairo",
  AST: "America/Anchorage",
  BET: "America/Sao_Paulo",
  BST: "Asia/Dhaka",
  CAT: "Africa/Harare",
  CNT: "America/St_Johns",
  CST: "America/Chicago",
  CTT: "Asia/Shanghai",
  EAT: "Africa/Addis_Ababa",
  ECT: "Europe/Paris",
  EST: "America/Panama",
  HST: "Pacific/Honolulu",
  IET: "America/Indiana/Indianapolis",
  IST: "Asia/Kolkata",
  JST: "Asia/Tokyo",
  MIT: "Pacific/Apia",
  MST: "America/Phoenix",
  NET: "Asia/Yerevan",
  NST: "Pacific/Auckland",
  PLT: "Asia/Karachi",
  PNT: "America/Phoenix",
  PRT: "America/Puerto_Rico",
  PST: "America/Los_Angeles",
  SST: "Pacific/Guadalcanal",
  VST: "Asia/Ho_Chi_Minh",
};

const OFFSET = /^(?:UTC?|GMT)?([+-])(?:(\d\d?)(?::(\d\d?)|:(\d\d):(\d\d))?|(\d\d)(\d\d)(\d\d)?)$/;

/** `Intl` takes instants up to this many milliseconds from 1970. */
const INTL_LIMIT = 8.64e15;

const regions = new Map<string, Intl.DateTimeFormat>();

/** How many microseconds a zone's clocks are ahead of UTC when they show a date and time, or null if it is no zone. */
export function zoneOffset(zone: string, days: number, time: number): number | null {
  const fixed = fixedOffset(zone);
  if (fixed !== null) return fixed;
  const region = regionNamed(Object.hasOwn(ABBREVIATIONS, zone) ? ABBREVIATIONS[zone] : zone);
  if (!region) return null;
  // A local time in a daylight-saving gap or overlap takes the offset from before the transition.
  const local = days * DAY + Math.floor(time / SECOND) * SECOND;
  const [before, after] = [offsetAt(region, local - DAY), offsetAt(region, local + DAY)];
  const holds = (offset: number): boolean => offsetAt(region, local - offset) === offset;
  return before === after || holds(before) || !holds(after) ? before : after;
}

function fixedOffset(zone: string): number | null {
  if (/^(?:Z|UTC?|GMT)$/.test(zone)) return 0;
  const match = OFFSET.exec(zone);
  if (!match) return null;
  const [hours, minutes = 0, seconds = 0] = match.slice(2).filter(Boolean).map(Number);
  const total = 3600 * hours + 60 * minutes + seconds;
  if (minutes > 59 || seconds > 59 || total > 18 * 3600) return null;
  return (match[1] === "-" ? 0 - total : total) * SECOND;
}

function regionNamed(name: string): Intl.DateTimeFormat | undefined {
  // `Intl` ignores case and Java does not. Every part of a real name starts with a capital.
  if (regions.has(name) || !/^[A-Z][\w+-]{1,30}(?:\/[A-Z][\w+-]{0,30}){0,3}$/.test(name)) return regions.get(name);
  try {
    const region = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    const known = region.resolvedOptions().timeZone;
    if (known === name || known.toLowerCase() !== name.toLowerCase()) regions.set(name, region);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return regions.get(name);
}

function offsetAt(region: Intl.DateTimeFormat, micros: number): number {
  const text = region.format(Math.max(-INTL_LIMIT, Math.min(INTL_LIMIT, micros / 1000)));
  return fixedOffset(text.slice(text.indexOf("GMT")).replace("\u2212", "-")) ?? 0;
}
