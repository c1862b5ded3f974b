/** A Parquet file as a source. */

import type { Batch, Column } from "../../columns/column.ts";
import { quoteName } from "../../core/suggest.ts";
import { STRING } from "../../core/types/types.ts";
import type { Predicate, ScanRequest, Split } from "../../exec/scan.ts";
import { Workspace } from "../../wasm/workspace.ts";
import { DecodeBudget } from "../binary/budget.ts";
import type { Bytes, RandomAccessFile } from "../binary/bytes.ts";
import { inColumn, malformed, unsupported } from "../binary/errors.ts";
import { binarySource, readHeader } from "../binary/source.ts";
import { DEFAULT_LIMITS } from "../file/options.ts";
import type { FileSource } from "../file/source.ts";
import { splitAt } from "../file/splits.ts";
import { type ColumnReader, wrongLength } from "./column-reader.ts";
import { FlatReader } from "./flat.ts";
import { type ColumnChunk, type RowGroup, readFooter } from "./footer.ts";
import { NestedReader } from "./nested.ts";
import { columnsOf, type Layout, type ParquetColumn } from "./schema.ts";
import { excludes } from "./statistics.ts";

/** Splits are measured in bytes of text. A row of a few columns takes about as long to read as this many bytes. */
const ROW_SIZE = 8;

/** A batch stays in the processor's cache. It has fewer rows if there are so many columns that it would pass this many values. */
const BATCH_ROWS = 1 << 14;
const BATCH_VALUES = 1 << 20;

/** A scan holds one page of each column at a time, and skips the row groups that its predicates rule out. */
export async function openParquet(
  input: RandomAccessFile | Uint8Array,
  name: string,
  maxUnpackedBytes = DEFAULT_LIMITS.maxUnpackedBytes,
): Promise<FileSource> {
  const file = { input, name, format: "Parquet" };
  const { groups, typeOrders, columns } = await readHeader(file, async (bytes) => {
    const footer = await readFooter(bytes);
    return { ...footer, columns: columnsOf(footer.elements) };
  });
  // A column with no SQL equivalent is reported as `string`, and is an error only if it is read.
  const fields = columns.map(({ name, layout }) => ({ name, type: layout?.type ?? STRING, nullable: true }));

  const starts = [0];
  for (const [i, { length }] of groups.entries()) starts.push(starts[i] + length * ROW_SIZE);
  const size = starts[groups.length];
  const nearestStart = (position: number): number =>
    starts.reduce((best, start) => (Math.abs(start - position) < Math.abs(best - position) ? start : best));

  function isRuledOut({ chunks }: RowGroup, predicate: Predicate): boolean {
    const leaf = columns[predicate.column].layout?.leaves[0];
    const chunk = leaf && chunks[leaf.index];
    return chunk !== undefined && leaf !== undefined && excludes(chunk, leaf, typeOrders[leaf.index], predicate);
  }

  function* groupsToRead({ predicates }: ScanRequest, { from, to }: Split): Iterable<RowGroup> {
    for (const [index, group] of groups.entries()) {
      if (starts[index] < from || starts[index] >= to) continue;
      checkLength(group, columns);
      if (group.length > 0 && !predicates.some((predicate) => isRuledOut(group, predicate))) yield group;
    }
  }

  async function* read(bytes: Bytes, request: ScanRequest, split: Split): AsyncIterable<Batch> {
    const positions = request.columns;
    const batchRows =
      positions.length === 0 ? Infinity : Math.min(BATCH_ROWS, Math.ceil(BATCH_VALUES / positions.length));
    const workspace = Workspace.acquire();
    const readers: ColumnReader[] = [];
    const forEach = <T>(action: (i: number, column: ParquetColumn) => T): T[] =>
      positions.map((position, i) => inColumn(columns[position].name, () => action(i, columns[position])));
    try {
      for (const group of groupsToRead(request, split)) {
        new DecodeBudget(maxUnpackedBytes, "A row group").bytes(group.length);
        const chunks = forEach((_, column) => chunksOf(column, group));
        await bytes.load?.(chunks.flat());
        forEach((i, { name, layout }) => {
          readers[i] ??= readerOf(layout as Layout, workspace, batchRows);
          readers[i].open(
            bytes,
            chunks[i],
            new DecodeBudget(maxUnpackedBytes, `Column ${quoteName(name)}`),
            group.length,
          );
        });
        for (let left = group.length; left > 0; ) {
          const length = forEach((i) => readers[i].available()).reduce(
            (a, b) => Math.min(a, b),
            Math.min(left, batchRows),
          );
          const batch: Column[] = [];
          forEach((i) => {
            batch[positions[i]] = readers[i].read(length);
          });
          left -= length;
          yield { length, columns: batch };
        }
      }
    } finally {
      workspace.release();
    }
  }

  return {
    ...binarySource(file, fields, read, (fractions) => splitAt(fractions, size, nearestStart)),
    splitting: input instanceof Uint8Array ? undefined : { size, files: 1 },
  };
}

const readerOf = (layout: Layout, workspace: Workspace, batchRows: number): ColumnReader =>
  layout.leaves[0].lists.length === 0
    ? new FlatReader(layout.leaves[0], workspace, batchRows)
    : new NestedReader(layout, workspace);

/** Checks the row count against a flat column's metadata, because a query that reads no column relies on it alone. */
function checkLength(group: RowGroup, columns: readonly ParquetColumn[]): void {
  const flat = columns.find(({ layout }) => layout?.leaves[0].lists.length === 0)?.layout?.leaves[0];
  if (flat && group.chunks.length <= flat.index) throw new Error("a row group has too few columns");
  const stated = flat && group.chunks[flat.index]?.count;
  if (stated !== undefined && stated !== group.length) throw new Error("a row group has two lengths");
}

function chunksOf({ storedType, layout }: ParquetColumn, group: RowGroup): ColumnChunk[] {
  if (!layout) throw unsupported(`Parquet type ${storedType}`);
  return layout.leaves.map(({ index, lists }) => {
    const chunk = group.chunks[index];
    if (!chunk) throw malformed("its values are not in this file");
    if (lists.length === 0 && chunk.count !== group.length) throw wrongLength(chunk.count, group.length);
    return chunk;
  });
}
