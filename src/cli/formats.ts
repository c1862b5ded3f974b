/** The output formats. Each turns a table into lines. */

import { uniqueNames } from "../data/contents.ts";
import { contentsOf, type Table } from "../data/table.ts";
import { valueAt } from "../runtime/column.ts";
import { type DataType, isNumeric, type Value } from "../types/types.ts";
import { escapeControls } from "./terminal.ts";
import { jsonOf, jsonString, textOf } from "./values.ts";

export const FORMATS = { table: aligned, csv, json, jsonl };

export type Format = keyof typeof FORMATS;

function* cellsOf(table: Table, format: (value: Value, type: DataType) => string): Generator<string[]> {
  const { fields, batch } = contentsOf(table);
  for (let row = 0; row < batch.length; row++) {
    yield fields.map(({ type }, column) => format(valueAt(batch.columns[column], type, row), type));
  }
}

function* aligned(table: Table): Generator<string> {
  const { fields } = contentsOf(table);
  const header = fields.map(({ name }) => escapeControls(name));
  const rows = [...cellsOf(table, alignedCell)];
  const widths = header.map((name, i) => rows.reduce((most, row) => Math.max(most, widthOf(row[i])), widthOf(name)));
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - widthOf(cell));
    return isNumeric(fields[column].type) ? padding + cell : cell + padding;
  };
  yield header.map(pad).join("  ").trimEnd();
  yield widths.map((width) => "-".repeat(width)).join("  ");
  for (const row of rows) yield row.map(pad).join("  ").trimEnd();
}

/** A string that could be taken for something else is quoted. */
function alignedCell(value: Value, type: DataType): string {
  if (value === null) return "NULL";
  if (typeof value !== "string") return textOf(value, type);
  return /^(NULL)?$|^["\s]|\s$/.test(value) || escapeControls(value) !== value ? jsonString(value) : value;
}

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/gu;

/** The columns that a terminal gives the text. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(ZERO_WIDTH, "").replace(WIDE, "..")].length;
}

/** Null is an empty cell, and the empty string is `""`. */
function* csv(table: Table): Generator<string> {
  const quote = (text: string): string => (/^$|^\s|\s$|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const cell = (value: Value, type: DataType): string => (value === null ? "" : quote(textOf(value, type)));
  yield table.schema.map(({ name }) => quote(name)).join(",");
  for (const cells of cellsOf(table, cell)) yield cells.join(",");
}

function* jsonl(table: Table): Generator<string> {
  const keys = uniqueNames(table.schema.map(({ name }) => name)).map(jsonString);
  for (const cells of cellsOf(table, jsonOf)) yield `{${cells.map((cell, i) => `${keys[i]}:${cell}`).join(",")}}`;
}

function* json(table: Table): Generator<string> {
  let left = table.numRows;
  yield "[";
  for (const row of jsonl(table)) yield `  ${row}${--left > 0 ? "," : ""}`;
  yield "]";
}
