/** One column chunk, decoded into typed arrays. */

import type { ColumnMetaData, SchemaElement } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import type { Bytes } from "../../arrow/ipc/bytes.ts";
import { lookUp } from "../../data/arrow/dictionaries.ts";
import { malformed } from "../../data/arrow/flaw.ts";
import { StringEncoder } from "../../data/arrow/strings.ts";
import { type Batch, type Column, columnOf } from "../../runtime/column.ts";
import { concatBatches } from "../../runtime/gather.ts";
import { readHybrid } from "./hybrid.ts";
import { type Page, pagesOf } from "./pages.ts";
import type { Reading, Stored } from "./values.ts";

export interface Leaf extends Reading {
  readonly element: SchemaElement;
  /** Its place among a row group's column chunks. */
  readonly index: number;
  /** The definition level of an entry that has a value. */
  readonly defined: number;
  /** For each list around it, from the outside in, the definition level from which that list has an item. */
  readonly lists: readonly number[];
}

/** Both levels of each entry, where the leaf has them, and the values of the entries that have one. */
export interface Entries {
  readonly count: number;
  readonly repetitions: Int32Array;
  readonly definitions: Int32Array;
  readonly present: Column;
}

export function readLeaf(bytes: Bytes, leaf: Leaf, meta: ColumnMetaData): Entries {
  const { defined, lists } = leaf;
  const count = Number(meta.num_values);
  const start = Number(meta.dictionary_page_offset || meta.data_page_offset);
  const pages = pagesOf(
    bytes.read(start, Number(meta.total_compressed_size)),
    meta.codec,
    lists.length > 0,
    defined > 0,
  );
  const repetitions = new Int32Array(lists.length > 0 ? count : 0);
  const definitions = new Int32Array(defined > 0 ? count : 0);
  const encoder = new StringEncoder();
  const pieces: Batch[] = [];
  let dictionary = columnOf([], leaf.type);

  for (let done = 0; done < count; ) {
    const page: Page | undefined = pages.next().value;
    if (page?.isDictionary) {
      if (page.count > 0) dictionary = valuesOf(page, page.count, leaf, encoder);
      continue;
    }
    if (!page || page.count < 0 || done + page.count > count) throw malformed("its pages do not add up to its length");
    const levels = (source: Uint8Array | undefined, most: number, into: Int32Array): Int32Array =>
      readHybrid(source ?? new Uint8Array(), 32 - Math.clz32(most), into.subarray(done, done + page.count));
    levels(page.repetitions, lists.length, repetitions);
    const length = page.count - countBelow(levels(page.definitions, defined, definitions), defined);
    done += page.count;
    if (length === 0) continue;
    const column = page.encoding.endsWith("_DICTIONARY")
      ? lookUp(dictionary, readHybrid(page.values.subarray(1), page.values[0], new Int32Array(length)))
      : valuesOf(page, length, leaf, encoder);
    pieces.push({ length, columns: [column] });
  }
  return { count, repetitions, definitions, present: concatBatches(pieces, [leaf.type]).columns[0] };
}

function countBelow(levels: Int32Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] !== level) count++;
  return count;
}

const PLAIN_BYTES: Readonly<Record<string, number>> = {
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  INT96: 12,
  BOOLEAN: 1 / 8,
  BYTE_ARRAY: 4,
};

function valuesOf(
  { values, encoding }: Page,
  count: number,
  { element, convert }: Leaf,
  encoder: StringEncoder,
): Column {
  const { type = "BYTE_ARRAY", type_length: length = 0 } = element;
  if (encoding === "PLAIN" && count * (PLAIN_BYTES[type] ?? length) > values.length)
    throw malformed("a page ends too early");
  const { dictionary } = encoder;
  if (!convert && encoding === "PLAIN") return { values: plainStrings(values, count, encoder), dictionary };

  // With an empty schema path, hyparquet expects no levels before the values.
  const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  const decoder = { type, element, schemaPath: [] } as unknown as Parameters<typeof readDataPage>[2];
  const stored = readDataPage(values, header, decoder).dataPage as Stored;
  if (convert) return { values: convert(stored) };
  return {
    values: Int32Array.from(stored as Uint8Array[], (text) => encoder.codeOf(text, 0, text.length)),
    dictionary,
  };
}

function plainStrings(bytes: Uint8Array, count: number, encoder: StringEncoder): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = new Int32Array(count);
  for (let i = 0, end = 0; i < count; i++) {
    const start = end + 4;
    end = start + view.getUint32(end, true);
    codes[i] = encoder.codeOf(bytes, start, end);
  }
  return codes;
}
