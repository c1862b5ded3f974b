import type { Column } from "../../columns/column.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import type { Bytes } from "../binary/bytes.ts";
import { malformed } from "../binary/errors.ts";
import type { ColumnChunk } from "./footer.ts";

/** Reads one column for one scan, a row group after another. */
export interface ColumnReader {
  /** Starts on a row group of `length` rows. There is a chunk for each of the column's leaves. */
  open(file: Bytes, chunks: readonly ColumnChunk[], budget: DecodeBudget, length: number): void;
  /** How many rows `read` can give at once. The row group must have a row left. */
  available(): number;
  /** The next rows. Their arrays may be overwritten by the next call of any method. */
  read(count: number): Column;
  /** Moves past some rows, without reading the pages that they fill. */
  skip(count: number): void;
}

export const wrongLength = (rows: number, length: number): Error => malformed(`it has ${rows} rows of ${length}`);
