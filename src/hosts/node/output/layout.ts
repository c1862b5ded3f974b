/** What the text formats have in common. */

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

export const linesOf = (lines: readonly string[]): string => (lines.length > 0 ? `${lines.join("\n")}\n` : "");
