/** CSV and TSV. Null is an empty cell, and the empty string is `""`. */

import { NEEDS_QUOTES } from "../../../formats/csv/quoting.ts";
import { escapeControls } from "./escape.ts";
import { linesOf, type TextFormat } from "./layout.ts";
import { textOf } from "./values.ts";

/** The leading characters that make a spreadsheet evaluate a cell, including their full-width forms. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@\uff0d\uff1d\uff0b\uff20])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

export const delimited =
  (delimiter: string): TextFormat =>
  (fields, { raw, terminal }) => {
    const quote = (text: string): string => (NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const textCell = (text: string): string => {
      const cell = quote(!raw && FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text);
      return terminal ? escapeControls(cell) : cell;
    };
    return {
      cell: (value, type) =>
        value === null ? "" : typeof value === "string" ? textCell(value) : quote(textOf(value, type)),
      block(rows, isFirst) {
        const all = isFirst ? [fields.map(({ name }) => textCell(name)), ...rows] : rows;
        return linesOf(all.map((row) => row.join(delimiter)));
      },
    };
  };
