/** The `table` format: aligned columns for people to read. */

import { eastAsianWidth } from "get-east-asian-width";
import { type DataType, isNumeric, type Value } from "../../../core/types/types.ts";
import { escapeControls } from "./escape.ts";
import { linesOf, type TextFormat } from "./layout.ts";
import { jsonString, textOf } from "./values.ts";

/** A longer result is printed in blocks, and a later block may widen a column. */
const ROWS_MEASURED = 10_000;
/** Columns are padded to at most this width, so that one long cell does not widen every row. */
const MAX_WIDTH = 120;

export const aligned: TextFormat = (fields) => {
  const header = fields.map(({ name }) => escapeControls(name));
  let widths = header.map(widthOf);
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(Math.max(0, widths[column] - widthOf(cell)));
    return isNumeric(fields[column].type) ? padding + cell : cell + padding;
  };
  const widen = (width: number, cell: string): number => Math.max(width, Math.min(widthOf(cell), MAX_WIDTH));
  return {
    cell,
    lookahead: ROWS_MEASURED,
    block(rows, isFirst) {
      widths = widths.map((width, column) => rows.reduce((max, row) => widen(max, row[column]), width));
      const all = isFirst ? [header, widths.map((width) => "-".repeat(width)), ...rows] : rows;
      return linesOf(all.map((row) => row.map(pad).join("  ").trimEnd()));
    },
  };
};

/** A string is quoted if it could be mistaken for null, or has invisible characters. */
function cell(value: Value, type: DataType): string {
  if (value === null) return "NULL";
  if (typeof value !== "string") return textOf(value, type);
  return /^(NULL)?$|^["\s]|\s$/.test(value) || escapeControls(value) !== value ? jsonString(value) : value;
}

/** The display width of the text in a terminal. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : unicodeWidth(text);
}

function unicodeWidth(text: string): number {
  // An emoji takes two columns, however many characters are joined to make it.
  const emoji = /\p{RI}{2}|(?:\p{EPres}|\p{Emoji}[\ufe0f\p{EMod}])\p{EMod}?(?:\u200d\p{ExtPict}\p{EMod}?)*/gu;
  const invisible = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/gu;
  let width = 0;
  for (const character of text.replace(emoji, "..").replace(invisible, "")) {
    width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
