/** Reads some columns of a Parquet file's row groups, in batches. */

import type { Batch, Column } from "../../columns/column.ts";
import { quoteName } from "../../core/suggest.ts";
import type { ScanBatch, Split } from "../../exec/scan.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import { DecodeBudget } from "../binary/budget.ts";
import type { Bytes } from "../binary/bytes.ts";
import { inColumn, inStoredColumn, malformed, unsupported } from "../binary/errors.ts";
import { ColumnBuffers } from "../file/buffers.ts";
import { type ColumnReader, wrongLength } from "./column-reader.ts";
import { FlatReader } from "./flat.ts";
import type { ColumnChunk, RowGroup } from "./footer.ts";
import { NestedReader } from "./nested.ts";
import type { Layout, ParquetColumn } from "./schema.ts";

/** A batch stays in the processor's cache. It has fewer rows if there are so many columns that it would pass this many values. */
const BATCH_ROWS = 1 << 14;
const BATCH_VALUES = 1 << 20;

interface ScannedColumn {
  readonly position: number;
  readonly name: string;
  readonly layout: Layout;
  readonly reader: ColumnReader;
  readonly buffers: ColumnBuffers;
}

export class RowGroupReader {
  readonly #file: Bytes;
  readonly #maxUnpackedBytes: number;
  #place = "";
  readonly #batchRows: number;
  readonly #columns: readonly ScannedColumn[];

  /** It reads the columns at `positions`. */
  constructor(
    file: Bytes,
    columns: readonly ParquetColumn[],
    positions: readonly number[],
    workspace: Workspace,
    maxUnpackedBytes: number,
  ) {
    this.#file = file;
    this.#maxUnpackedBytes = maxUnpackedBytes;
    this.#batchRows =
      positions.length === 0 ? Infinity : Math.min(BATCH_ROWS, Math.ceil(BATCH_VALUES / positions.length));
    this.#columns = positions.map((position) => {
      const { name, storedType, layout } = columns[position];
      return inColumn(name, () => {
        if (!layout) throw unsupported(`Parquet type ${storedType}`);
        const [leaf] = layout.leaves;
        const buffers = new ColumnBuffers(this.#batchRows, workspace);
        const reader =
          leaf.lists.length > 0 ? new NestedReader(layout, workspace) : new FlatReader(leaf, workspace, buffers);
        return { position, name, layout, reader, buffers };
      });
    });
  }

  /** `runs` are the rows to read, in order. */
  async *read(
    group: RowGroup,
    runs: readonly Split[],
    { expectedRows, expectedRanges }: Pick<ScanBatch, "expectedRows" | "expectedRanges">,
  ): AsyncGenerator<ScanBatch> {
    this.#place = `row group ${group.number}`;
    new DecodeBudget(this.#maxUnpackedBytes, "A row group").bytes(group.length);
    const chunks = this.#map(({ layout }) => chunksOf(layout, group));
    await this.#file.load?.(chunks.flat());
    this.#map(({ name, reader }, i) => {
      const budget = new DecodeBudget(this.#maxUnpackedBytes, `Column ${quoteName(name)}`);
      reader.open(this.#file, chunks[i], budget, group.length);
    });
    let row = 0;
    for (const { from, to } of runs) {
      this.#map(({ reader }) => reader.skip(from - row));
      for (row = from; row < to; ) {
        const { length, columns } = this.#nextBatch(Math.min(to - row, this.#batchRows));
        row += length;
        yield { length, columns, expectedRows, expectedRanges, reusesArrays: true };
      }
    }
  }

  /** A batch ends where a page of any column does. */
  #nextBatch(maxRows: number): Batch {
    const length = this.#map(({ reader }) => reader.available()).reduce((a, b) => Math.min(a, b), maxRows);
    const columns: Column[] = [];
    this.#map(({ position, reader, buffers }) => {
      columns[position] = buffers.hold(reader.read(length));
    });
    return { length, columns };
  }

  /** An error names the column and the row group. */
  #map<T>(action: (column: ScannedColumn, i: number) => T): T[] {
    return this.#columns.map((column, i) => inStoredColumn(column.name, this.#place, () => action(column, i)));
  }
}

function chunksOf({ leaves }: Layout, group: RowGroup): ColumnChunk[] {
  return leaves.map(({ index, lists }) => {
    const chunk = group.chunks[index];
    if (!chunk) throw malformed("its values are not in this file");
    if (lists.length === 0 && chunk.count !== group.length) throw wrongLength(chunk.count, group.length);
    return chunk;
  });
}
