/** The cell parsers for JSON. A cell is a value's source text, so a string includes its quotes. */

import { readDate, readTimestamp } from "../../core/external/text.ts";
import { BOOLEAN, DATE, type DataType, STRING, TIMESTAMP, type Value } from "../../core/types/types.ts";
import type { ReadFileOptions } from "../file/options.ts";
import type { Dialect } from "../text/cells.ts";
import { type CellParser, inferableNumbers, parsersOf } from "../text/parsers.ts";
import type { FastParse } from "../text/scan-formats.ts";

const isString = (text: string): boolean => text.startsWith('"');

function unquote(text: string): string {
  if (!isString(text)) return text;
  return text.includes("\\") ? JSON.parse(text) : text.slice(1, -1);
}

const TEXT: CellParser = { type: STRING, parse: unquote };

const DATE_PARSERS = parsersOf(TIMESTAMP, {});

export const dialectOf = (name: string): Dialect => ({
  name,
  text: TEXT,
  quoting: { inset: 1, escapeByte: "\\".charCodeAt(0) },
  isMissing: () => false,
  mayBeAmbiguous: () => true,
  looksNumeric: (text) => /^[-\d]/.test(text) || DATE_PARSERS.some(({ parse }) => parse(unquote(text)) !== undefined),
  isNested: (text) => text.startsWith("{") || text.startsWith("["),
});

/** Strings stay strings, except for ISO dates, and for NaN and the infinities, which JSON can write only as strings. */
export const INFERABLE: readonly CellParser[] = [
  ...parsersOf(BOOLEAN, {}),
  ...inferableNumbers("point").map((parser) => ({
    ...parser,
    parse: (text: string) => parser.parse(/^"(NaN|-?Infinity)"$/.test(text) ? unquote(text) : text),
  })),
  iso(DATE, readDate),
  iso(TIMESTAMP, readTimestamp),
  TEXT,
];

/** A declared type also takes its values from strings, as it would from CSV cells. */
export function declaredParsers(type: DataType, { dateOrder }: ReadFileOptions): CellParser[] {
  if (type.kind === "string") return [TEXT];
  return parsersOf(type, { decimal: "point", dateOrder }).map((parser) => ({
    ...parser,
    fastParse: type.kind === "date" || type.kind === "timestamp" ? inQuotes(parser.fastParse) : parser.fastParse,
    parse: (text) => (text === '""' ? null : parser.parse(unquote(text))),
  }));
}

function iso(type: DataType, read: (text: string) => Value | undefined): CellParser {
  const fastParse = inQuotes(parsersOf(type, {})[0].fastParse);
  return { type, fastParse, parse: (text) => (isString(text) ? read(unquote(text)) : undefined) };
}

/** Parses the bytes between the quotes. No check is needed, as only a string can have a date at that position. */
function inQuotes(fastParse: FastParse | undefined): FastParse | undefined {
  return fastParse && { ...fastParse, inset: 1 };
}
