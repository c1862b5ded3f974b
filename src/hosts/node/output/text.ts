import type { Table } from "../../../api/table.ts";
import { valueAt } from "../../../columns/column.ts";
import { contentsOf } from "../../../columns/contents.ts";
import { aligned } from "./aligned.ts";
import { delimited } from "./delimited.ts";
import type { TextFormatName } from "./formats.ts";
import { jsonArray, jsonLines } from "./json.ts";
import type { Layout, TextFormat, TextOptions } from "./layout.ts";

const TEXT_FORMATS: Readonly<Record<TextFormatName, TextFormat>> = {
  table: aligned,
  csv: delimited(","),
  tsv: delimited("\t"),
  json: jsonArray,
  jsonl: jsonLines,
};

const BLOCK_CELLS = 1 << 13;

/** Formats the tables of one result as text, in pieces of bounded size. */
export async function* formatText(
  tables: AsyncIterable<Table> | Iterable<Table>,
  format: TextFormatName,
  options: TextOptions = {},
): AsyncGenerator<string> {
  let layout: Layout | undefined;
  let rows: string[][] = [];
  let isFirst = true;
  const flush = ({ block }: Layout): string => {
    const text = block(rows, isFirst);
    [rows, isFirst] = [[], false];
    return text;
  };
  for await (const table of tables) {
    const { fields, batch } = contentsOf(table);
    layout ??= TEXT_FORMATS[format](fields, options);
    const { cell, lookahead } = layout;
    const blockRows = lookahead ?? BLOCK_CELLS / fields.length;
    for (let row = 0; row < batch.length; row++) {
      rows.push(fields.map(({ type }, column) => cell(valueAt(batch.columns[column], type, row), type)));
      if (rows.length >= blockRows) yield flush(layout);
    }
    if (!lookahead && rows.length > 0) yield flush(layout);
  }
  if (layout) yield flush(layout) + (layout.footer ?? "");
}
