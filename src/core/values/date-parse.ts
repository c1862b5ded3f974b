/** Parses a timestamp with a pattern, as strictly as Spark does. Fields match greedily and must be in range. */

import { dayOf, makeDate, monthOf, yearOf } from "./calendar.ts";
import { fractionToMicros, makeTime } from "./clock.ts";
import { ERAS, MONTHS, type PatternField, type PatternPart, readPattern, WEEKDAYS } from "./date-pattern.ts";
import { instantIn } from "./datetime-text.ts";

export type DateParser = (text: string) => bigint | null;

/** The progress of a parse. `values` is keyed by pattern letter, and each entry is set only once. */
interface ParseState {
  position: number;
  zone: string;
  values: Partial<Record<string, number>>;
}

/** Parses one part of the pattern, and returns whether it matched. */
type Step = (text: string, state: ParseState) => boolean;

export function dateParser(pattern: string): DateParser {
  const step = sequence(readPattern(pattern, "parse"));
  return (text) => {
    const state: ParseState = { position: 0, zone: "Z", values: {} };
    if (!step(text, state) || state.position < text.length) return null;
    const [days, time] = [resolveDate(state), resolveTime(state)];
    return days === null || time === null ? null : instantIn(state.zone, days, time);
  };
}

function sequence(parts: readonly PatternPart[]): Step {
  const steps = parts.map((part, i) => {
    if (typeof part === "string") return oneOf([part]);
    return Array.isArray(part) ? optional(sequence(part)) : fieldStep(part, reservedDigits(parts, i + 1));
  });
  return (text, state) => steps.every((step) => step(text, state));
}

const optional =
  (step: Step): Step =>
  (text, state) => {
    const attempt = { ...state, values: { ...state.values } };
    if (step(text, attempt)) Object.assign(state, attempt);
    return true;
  };

function store({ values }: ParseState, letter: string, value: number): boolean {
  values[letter] ??= value;
  return values[letter] === value;
}

/** Matches one of `words` in any case, and stores its position, counted from `first`, under `letter` if given. */
function oneOf(words: readonly string[], letter?: string, first = 0): Step {
  const lowered = words.map((word) => word.toLowerCase());
  return (text, state) => {
    const { position } = state;
    const index = lowered.findIndex((word) => text.slice(position, position + word.length).toLowerCase() === word);
    if (index < 0) return false;
    state.position += lowered[index].length;
    return !letter || store(state, letter, first + index);
  };
}

/** The fewest and the most digits of a field, or undefined if it is not a number. */
function widthOf({ letter, count }: PatternField): readonly [min: number, max: number] | undefined {
  if (letter === "S") return [1, count];
  if (letter === "y") return [count, count === 2 ? 2 : 19];
  if (letter === "D" && count > 1) return [count, 3];
  return "MLdDHhKkms".includes(letter) && count < 3 ? [count, count === 1 ? 19 : 2] : undefined;
}

/** The digits that a number must leave to the fields of fixed width that come straight after it. */
function reservedDigits(parts: readonly PatternPart[], start: number): number {
  let digits = 0;
  for (let part = parts[start]; typeof part === "object" && !Array.isArray(part); part = parts[++start]) {
    const width = widthOf(part);
    if (!width || width[0] !== width[1]) break;
    digits += width[0];
  }
  return digits;
}

function fieldStep(field: PatternField, reserved: number): Step {
  const { letter, count } = field;
  const width = widthOf(field);
  if (width) return numberStep(field, width, width[0] === width[1] || letter === "S" ? 0 : reserved);
  if (letter === "G") return oneOf(count === 4 ? ERAS.full : ERAS.short, "G");
  if (letter === "a") return oneOf(["AM", "PM"], "a");
  if (letter === "M" || letter === "L")
    return oneOf(count === 4 ? MONTHS : MONTHS.map((name) => name.slice(0, 3)), "M", 1);
  return zoneStep(field);
}

function numberStep({ letter, count }: PatternField, [min, max]: readonly [number, number], reserved: number): Step {
  const isSigned = letter === "y" && count !== 2;
  const numeral = new RegExp(`(${isSigned ? "[+-]?" : ""})(\\d{${min},${max}})(?=\\d{${reserved}})`, "y");
  return (text, state) => {
    const match = take(numeral, text, state);
    if (!match) return false;
    const [whole, sign, digits] = match;
    if (letter === "S") return store(state, letter, fractionToMicros(digits));
    if (!isSigned) return store(state, letter === "L" ? "M" : letter, Number(digits) + (letter === "y" ? 2000 : 0));
    // A plus sign marks a year that is longer than a pattern of four or more letters, and no other.
    const isProper = sign === "-" ? Number(digits) > 0 : (sign === "+") === (count >= 4 && digits.length > count);
    return isProper && store(state, letter, Number(whole));
  };
}

/** The shape of an offset, by the count of X or x. */
const OFFSETS = ["\\d\\d(?:\\d\\d)?", "\\d{4}", "\\d\\d:\\d\\d", "\\d{4}(?:\\d\\d)?", "\\d\\d:\\d\\d(?::\\d\\d)?"];

function zoneShape({ letter, count }: PatternField): string {
  if (letter === "V") return `(?:UTC?|GMT)?[+-]${OFFSETS[4]}|[A-Z][\\w/+-]*`;
  if (letter === "O" && count === 1) return "GMT(?:[+-]\\d\\d?(?::\\d\\d){0,2})?";
  if (count === 4 && (letter === "O" || letter === "Z")) return `GMT(?:[+-]${OFFSETS[4]})?`;
  if (letter === "Z" && count < 4) return `[+-]${OFFSETS[1]}`;
  return `${letter === "x" ? "" : "[Zz]|"}[+-]${OFFSETS[count - 1]}`;
}

function zoneStep(field: PatternField): Step {
  const shape = new RegExp(zoneShape(field), "y");
  return (text, state) => {
    const match = take(shape, text, state);
    if (match) state.zone = match[0] === "z" ? "Z" : match[0];
    return match !== null;
  };
}

function take(sticky: RegExp, text: string, state: ParseState): RegExpExecArray | null {
  sticky.lastIndex = state.position;
  const match = sticky.exec(text);
  if (match) state.position = sticky.lastIndex;
  return match;
}

/** Fields that the text omits default to those of 1970-01-01. */
function resolveDate({
  values: { G: era, y: written = 1970, M: month, d: day, D: ordinal },
}: ParseState): number | null {
  if (era !== undefined && written < 1) return null;
  const year = era === 0 ? 1 - written : written;
  if (ordinal === undefined) return makeDate(year, month ?? 1, day ?? 1);
  const newYear = makeDate(year, 1, 1);
  if (newYear === null) return null;
  const days = newYear + ordinal - 1;
  const agrees =
    yearOf(days) === year && monthOf(days) === (month ?? monthOf(days)) && dayOf(days) === (day ?? dayOf(days));
  return agrees ? days : null;
}

/** The hour may be given in several ways, which must agree. */
function resolveTime({ values: { H, k, K, h, a: half, m = 0, s = 0, S = 0 } }: ParseState): number | null {
  if (k === 0 || h === 0 || (k ?? 0) > 24 || (h ?? 0) > 12 || (K ?? 0) > 11) return null;
  const ofDay = H ?? (k && k % 24);
  const ofHalf = K ?? (h && h % 12);
  const hour = ofDay ?? (ofHalf ?? 0) + 12 * (half ?? 0);
  const agrees = (value: number | undefined, unit: number) => value === undefined || value % unit === hour % unit;
  const isInHalf = half === undefined || half === Math.floor(hour / 12);
  return agrees(k, 24) && agrees(K, 12) && agrees(h, 12) && isInHalf ? makeTime(hour, m, s, S) : null;
}

/** From 0 for Monday, for a day's English name or its first two or three letters. Null for other text. */
export function parseWeekday(text: string): number | null {
  const word = text.slice(0, "Wednesday".length + 1).toUpperCase();
  const index = WEEKDAYS.findIndex((name) =>
    [2, 3, name.length].some((end) => name.slice(0, end).toUpperCase() === word),
  );
  return index < 0 ? null : index;
}
