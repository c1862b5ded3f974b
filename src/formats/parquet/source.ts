/** A Parquet file as a source. */

import { type FileMetaData, parquetMetadata, type RowGroup } from "hyparquet";
import type { Batch, Column } from "../../columns/column.ts";
import { quoteName } from "../../core/suggest.ts";
import { STRING } from "../../core/types/types.ts";
import type { ScanRequest, Split } from "../../exec/scan.ts";
import { DecodeBudget } from "../binary/budget.ts";
import { type Bytes, checkRange, int32At, type RandomAccessFile } from "../binary/bytes.ts";
import { inColumn, malformed, unsupported } from "../binary/errors.ts";
import { binarySource, readHeader } from "../binary/source.ts";
import { DEFAULT_LIMITS } from "../file/options.ts";
import type { FileSource } from "../file/source.ts";
import { splitAt } from "../file/splits.ts";
import { assemble } from "./assemble.ts";
import { type Entries, readLeaf } from "./leaf.ts";
import { columnsOf, type Leaf, type ParquetColumn } from "./schema.ts";
import { Statistics } from "./statistics.ts";
import { ThriftCursor } from "./thrift.ts";

/** Splits are measured in bytes of text. A row of a few columns takes about as long to read as this many bytes. */
const ROW_SIZE = 8;

/** Most footers fit in this, and so take one request. */
const USUAL_FOOTER_BYTES = 1 << 16;

/** The file is read a row group at a time. A scan skips the row groups that its predicates rule out. */
export async function openParquet(
  input: RandomAccessFile | Uint8Array,
  name: string,
  maxUnpackedBytes = DEFAULT_LIMITS.maxUnpackedBytes,
): Promise<FileSource> {
  const file = { input, name, format: "Parquet" };
  const { groups, columns, statistics } = await readHeader(file, async (bytes) => {
    const footer = await footerOf(bytes);
    const metadata = metadataOf(footer);
    const columns = columnsOf(metadata);
    return { groups: metadata.row_groups, columns, statistics: new Statistics(footer, columns) };
  });
  // A column with no SQL equivalent is reported as `string`, and is an error only if it is read.
  const fields = columns.map(({ name, layout }) => ({ name, type: layout?.type ?? STRING, nullable: true }));
  const starts = [0];
  for (const [i, { num_rows }] of groups.entries()) starts.push(starts[i] + Number(num_rows) * ROW_SIZE);
  const size = starts[groups.length];
  const nearestStart = (position: number): number =>
    starts.reduce((best, start) => (Math.abs(start - position) < Math.abs(best - position) ? start : best));

  async function* readGroups(bytes: Bytes, request: ScanRequest, { from, to }: Split): AsyncIterable<Batch> {
    for (const [index, group] of groups.entries()) {
      if (starts[index] < from || starts[index] >= to) continue;
      const length = Number(group.num_rows);
      checkLength(group, columns);
      if (length === 0 || request.predicates.some((predicate) => statistics.excludes(index, predicate))) continue;
      new DecodeBudget(maxUnpackedBytes, "A row group").bytes(length);
      const chunks = request.columns
        .flatMap((i) => columns[i].layout?.leaves ?? [])
        .flatMap(({ index }) => group.columns[index]?.meta_data ?? []);
      await bytes.load?.(
        chunks.map((meta) => {
          const from = Number(meta.dictionary_page_offset || meta.data_page_offset);
          return { from, to: from + Number(meta.total_compressed_size) };
        }),
      );
      const read: Column[] = [];
      for (const i of request.columns) read[i] = readColumn(bytes, group, columns[i], maxUnpackedBytes);
      yield { length, columns: read };
    }
  }

  return {
    ...binarySource(file, fields, readGroups, (fractions) => splitAt(fractions, size, nearestStart)),
    splitting: input instanceof Uint8Array ? undefined : { size, files: 1 },
  };
}

/** A copy of the end of the file: the metadata, its length and the magic number. */
async function footerOf(bytes: Bytes): Promise<Uint8Array<ArrayBuffer>> {
  const { size } = bytes;
  await bytes.load?.([{ from: Math.max(0, size - USUAL_FOOTER_BYTES), to: size }]);
  const tail = bytes.read(size - 8, 8);
  const magic = String.fromCharCode(...tail.subarray(4));
  if (magic !== "PAR1") throw new Error(magic === "PARE" ? "it is encrypted" : "its footer is missing");
  const length = int32At(tail, 0) + 8;
  checkRange(size, size - length, length);
  if (length > USUAL_FOOTER_BYTES) await bytes.load?.([{ from: size - length, to: size }]);
  return bytes.read(size - length, length).slice();
}

function metadataOf(footer: Uint8Array<ArrayBuffer>): FileMetaData {
  new ThriftCursor(footer).struct();
  const metadata = parquetMetadata(footer.buffer, { geoparquet: false });
  if (metadata.row_groups.every(({ num_rows }) => typeof num_rows === "bigint" && num_rows >= 0n)) return metadata;
  throw new Error("a row group has no length");
}

/** Checks the row count against a flat column's metadata, because a query that reads no column relies on it alone. */
function checkLength(group: RowGroup, columns: readonly ParquetColumn[]): void {
  const flat = columns.find(({ layout }) => layout?.leaves[0].lists.length === 0)?.layout?.leaves[0];
  const stated = flat && group.columns[flat.index].meta_data?.num_values;
  if (stated !== undefined && stated !== group.num_rows) throw new Error("a row group has two lengths");
}

function readColumn(
  bytes: Bytes,
  group: RowGroup,
  { name, storedType, layout }: ParquetColumn,
  maxUnpackedBytes: number,
): Column {
  return inColumn(name, () => {
    if (!layout) throw unsupported(`Parquet type ${storedType}`);
    const budget = new DecodeBudget(maxUnpackedBytes, `Column ${quoteName(name)}`);
    const read = (leaf: Leaf): Entries => {
      const { meta_data: meta, file_path: elsewhere } = group.columns[leaf.index];
      if (!meta || elsewhere) throw malformed("its values are not in this file");
      if (leaf.lists.length === 0 && meta.num_values !== group.num_rows) throw wrongLength(meta.num_values, group);
      return readLeaf(bytes, leaf, meta, budget);
    };
    const column = assemble(layout, read, budget);
    if (column.values.length !== Number(group.num_rows)) throw wrongLength(column.values.length, group);
    return column;
  });
}

const wrongLength = (length: number | bigint, { num_rows }: RowGroup): Error =>
  malformed(`it has ${length} rows of ${num_rows}`);
