/** How JSON spells values. A cell is a value's source text, so a string has its quotes. */

import { readDate, readTimestamp } from "../../core/external/text.ts";
import { BOOLEAN, DATE, type DataType, STRING, TIMESTAMP, type Value } from "../../core/types/types.ts";
import type { ReadFileOptions } from "../file/options.ts";
import type { Dialect } from "../text/cells.ts";
import { inferableNumbers, type Reading, readingsOf, type Scan } from "../text/readings.ts";

const isString = (text: string): boolean => text.startsWith('"');

function unquote(text: string): string {
  if (!isString(text)) return text;
  return text.includes("\\") ? JSON.parse(text) : text.slice(1, -1);
}

const TEXT: Reading = { type: STRING, parse: unquote };

const DATE_SPELLINGS = readingsOf(TIMESTAMP, {});

export const dialectOf = (name: string): Dialect => ({
  name,
  text: TEXT,
  isMissing: () => false,
  isDoubtful: () => true,
  isFigure: (text) => /^[-\d]/.test(text) || DATE_SPELLINGS.some(({ parse }) => parse(unquote(text)) !== undefined),
  isNested: (text) => text.startsWith("{") || text.startsWith("["),
});

/** Strings stay strings, but for ISO dates, and the NaN and infinities that JSON has no other way to write. */
export const INFERABLE: readonly Reading[] = [
  ...readingsOf(BOOLEAN, {}),
  ...inferableNumbers("point").map((reading) => ({
    ...reading,
    parse: (text: string) => reading.parse(/^"(NaN|-?Infinity)"$/.test(text) ? unquote(text) : text),
  })),
  iso(DATE, readDate),
  iso(TIMESTAMP, readTimestamp),
  TEXT,
];

/** A declared type also takes its values from strings, as it would from CSV cells. */
export function declaredReadings(type: DataType, { dateOrder }: ReadFileOptions): Reading[] {
  if (type.kind === "string") return [TEXT];
  return readingsOf(type, { decimal: "point", dateOrder }).map((reading) => ({
    ...reading,
    scan: type.kind === "date" || type.kind === "timestamp" ? inQuotes(reading.scan) : reading.scan,
    parse: (text) => (text === '""' ? null : reading.parse(unquote(text))),
  }));
}

function iso(type: DataType, read: (text: string) => Value | undefined): Reading {
  const scan = inQuotes(readingsOf(type, {})[0].scan);
  return { type, scan, parse: (text) => (isString(text) ? read(unquote(text)) : undefined) };
}

/** No value but a string has a date between its first and last bytes. */
function inQuotes(scan: Scan | undefined): Scan | undefined {
  return scan && ((bytes, start, end, values, row) => scan(bytes, start + 1, end - 1, values, row));
}
