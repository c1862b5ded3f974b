/** Decodes the values of one page. hyparquet trusts the counts in an encoding, so they are checked here first. */

import type { Encoding, ParquetType } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import type { Column } from "../../columns/column.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import { malformed } from "../binary/errors.ts";
import type { StringEncoder } from "../binary/strings.ts";
import { readBits, readHybrid } from "./hybrid.ts";
import type { Page } from "./pages.ts";
import type { Leaf } from "./schema.ts";
import { readerOf, ThriftCursor } from "./thrift.ts";
import type { Stored } from "./values.ts";

const WIDTHS: Partial<Record<ParquetType, number>> = { INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8, INT96: 12 };

/** Receives each byte array in turn. The bytes may be overwritten afterwards. */
type Visit = (row: number, bytes: Uint8Array, start: number, end: number) => void;

export function valuesOf(page: Page, count: number, leaf: Leaf, encoder: StringEncoder, budget: DecodeBudget): Column {
  if (leaf.convert) return { values: leaf.convert(storedOf(page, count, leaf, budget)) };
  const codes = new Int32Array(count);
  visitByteArrays(page, count, (row, bytes, start, end) => {
    codes[row] = encoder.codeOf(bytes, start, end);
  });
  return { values: codes, dictionary: encoder.dictionary };
}

function storedOf(page: Page, count: number, { element }: Leaf, budget: DecodeBudget): Stored {
  const { values, encoding } = page;
  const { type = "BYTE_ARRAY", type_length: length = 0 } = element;
  if (type === "BOOLEAN") return booleans(page, count);
  if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64")) {
    return deltas(readerOf(values), type === "INT32" ? new Int32Array(count) : new BigInt64Array(count));
  }
  if (type.endsWith("BYTE_ARRAY") || type === "INT96") budget.objects(count);
  if (type === "BYTE_ARRAY" || (type === "FIXED_LEN_BYTE_ARRAY" && encoding === "DELTA_BYTE_ARRAY")) {
    const arrays: Uint8Array[] = [];
    visitByteArrays(page, count, (_, bytes, start, end) => {
      budget.bytes(end - start);
      arrays.push(bytes.slice(start, end));
    });
    return arrays;
  }
  if (encoding !== "PLAIN" && encoding !== "BYTE_STREAM_SPLIT") throw unknown(encoding);
  if (count * (WIDTHS[type] ?? length) > values.length) throw endsEarly();
  // With an empty schema path, hyparquet expects no levels before the values.
  const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  const decoder = { type, element, schemaPath: [] } as unknown as Parameters<typeof readDataPage>[2];
  return readDataPage(values, header, decoder).dataPage as Stored;
}

function booleans({ values, encoding }: Page, count: number): Int32Array {
  if (encoding === "PLAIN") return readBits(values, new Int32Array(count));
  if (encoding !== "RLE") throw unknown(encoding);
  // The runs come after a 4-byte length.
  return readHybrid(values.subarray(4), 1, new Int32Array(count)).map((value) => value & 1);
}

function visitByteArrays({ values, encoding }: Page, count: number, visit: Visit): void {
  const reader = readerOf(values);
  const take = (length: number): number => {
    if (!(length >= 0 && reader.offset + length <= values.length)) throw endsEarly();
    reader.offset += length;
    return reader.offset - length;
  };
  if (encoding === "PLAIN" || encoding === "DELTA_LENGTH_BYTE_ARRAY") {
    const lengths = encoding === "PLAIN" ? undefined : deltas(reader, new Int32Array(count));
    for (let row = 0; row < count; row++) {
      const start = take(lengths ? lengths[row] : reader.view.getUint32(take(4), true));
      visit(row, values, start, reader.offset);
    }
    return;
  }
  if (encoding !== "DELTA_BYTE_ARRAY") throw unknown(encoding);
  const prefixes = deltas(reader, new Int32Array(count));
  const suffixes = deltas(reader, new Int32Array(count));
  // Each value is a prefix of the previous value plus bytes of the page, so none is longer than the page.
  const current = new Uint8Array(values.length);
  for (let row = 0, length = 0; row < count; row++) {
    if (prefixes[row] < 0 || prefixes[row] > length) throw malformed("a string starts with more than the last one had");
    current.set(values.subarray(take(suffixes[row]), reader.offset), prefixes[row]);
    length = prefixes[row] + suffixes[row];
    visit(row, current, 0, length);
  }
}

/**
 * Decodes DELTA_BINARY_PACKED, after checking that its blocks lie within the page. The header ends with the first
 * value. Each block has a minimum delta, the bit width of each miniblock, and the miniblocks.
 */
function deltas<T extends Int32Array | BigInt64Array>(reader: ReturnType<typeof readerOf>, output: T): T {
  const cursor = new ThriftCursor(reader.bytes, reader.offset);
  const [blockSize, miniblocks] = [cursor.varint(), cursor.varint(), cursor.varint(), cursor.varint()];
  const size = blockSize / miniblocks;
  if (!(blockSize < 2 ** 31 && size > 0 && size % 8 === 0)) throw malformed("a page has blocks of no possible size");
  for (let left = output.length - 1; left > 0; left -= blockSize) {
    cursor.varint();
    let bits = 0;
    for (let i = 0; i < miniblocks; i++) bits += cursor.byte() * size;
    if (left > blockSize) cursor.skip(bits / 8);
  }
  deltaBinaryUnpack(reader, output.length, output);
  return output;
}

const endsEarly = (): Error => malformed("a page ends too early");
const unknown = (encoding: Encoding): Error => malformed(`its type is not read in the encoding ${encoding}`);
