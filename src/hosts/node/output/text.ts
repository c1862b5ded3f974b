import type { Table } from "../../../api/table.ts";
import { aligned } from "./aligned.ts";
import { delimited } from "./delimited.ts";
import type { TextFormatName } from "./formats.ts";
import { jsonArray, jsonLines } from "./json.ts";
import { render, type TextFormat, type TextOptions } from "./layout.ts";

const TEXT_FORMATS: Readonly<Record<TextFormatName, TextFormat>> = {
  table: aligned,
  csv: delimited(","),
  tsv: delimited("\t"),
  json: jsonArray,
  jsonl: jsonLines,
};

/** The tables of one result, as pieces of text. */
export function formatText(
  tables: AsyncIterable<Table> | Iterable<Table>,
  format: TextFormatName,
  options?: TextOptions,
): AsyncGenerator<string> {
  return render(tables, TEXT_FORMATS[format], options);
}
