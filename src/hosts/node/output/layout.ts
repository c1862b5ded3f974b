/** What the text formats have in common. */

import { contentsOf, type Table } from "../../../api/table.ts";
import { valueAt } from "../../../columns/column.ts";
import type { DataType, Field, Value } from "../../../core/types/types.ts";

export interface TextOptions {
  /** Turns off the apostrophe before text that a spreadsheet would run as a formula. */
  readonly raw?: boolean | undefined;
  /** Whether the output goes to a terminal, where even CSV and TSV must escape control characters. */
  readonly terminal?: boolean | undefined;
}

/** How one result becomes text. */
export interface Layout {
  cell(value: Value, type: DataType): string;
  /** The text for the next rows. The first call also gives the header, and may have no rows. */
  block(rows: readonly string[][], isFirst: boolean): string;
  /** The number of rows to collect for each block. Without it, rows are written as they arrive. */
  readonly lookahead?: number;
  readonly footer?: string;
}

export type TextFormat = (fields: readonly Field[], options: TextOptions) => Layout;

const BLOCK_CELLS = 1 << 13;

/** The tables of one result as text, in pieces whose size does not depend on the result's. */
export async function* render(
  tables: AsyncIterable<Table> | Iterable<Table>,
  format: TextFormat,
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
    layout ??= format(fields, options);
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

export const linesOf = (lines: readonly string[]): string => (lines.length > 0 ? `${lines.join("\n")}\n` : "");
