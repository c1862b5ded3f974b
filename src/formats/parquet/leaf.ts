/** Decodes one column chunk into typed arrays. */

import type { ColumnMetaData } from "hyparquet";
import { type Batch, type Column, columnOf } from "../../columns/column.ts";
import { concatBatches } from "../../columns/gather.ts";
import { lookUp } from "../arrow/dictionaries.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import type { Bytes } from "../binary/bytes.ts";
import { malformed } from "../binary/errors.ts";
import { StringEncoder } from "../binary/strings.ts";
import { valuesOf } from "./encodings.ts";
import { readHybrid } from "./hybrid.ts";
import { type Page, pagesOf } from "./pages.ts";
import type { Leaf } from "./schema.ts";

/** The repetition and definition levels of each entry, where the leaf has them, and the non-null values. */
export interface Entries {
  readonly count: number;
  readonly repetitions: Int32Array;
  readonly definitions: Int32Array;
  readonly present: Column;
}

export function readLeaf(bytes: Bytes, leaf: Leaf, meta: ColumnMetaData, budget: DecodeBudget): Entries {
  const { defined, lists } = leaf;
  const count = Number(meta.num_values);
  budget.rows(count, leaf.type);
  const start = Number(meta.dictionary_page_offset || meta.data_page_offset);
  const pages = pagesOf(bytes.read(start, Number(meta.total_compressed_size)), meta.codec, leaf, budget);
  const repetitions = new Int32Array(lists.length > 0 ? count : 0);
  const definitions = new Int32Array(defined > 0 ? count : 0);
  const encoder = new StringEncoder(budget);
  const pieces: Batch[] = [];
  let dictionary = columnOf([], leaf.type);

  for (let done = 0; done < count; ) {
    const page: Page | undefined = pages.next().value;
    if (page?.isDictionary) {
      if (done > 0 || dictionary.values.length > 0) throw malformed("a dictionary is not its first page");
      budget.values(page.count);
      if (page.count > 0) dictionary = valuesOf(page, page.count, leaf, encoder, budget);
      continue;
    }
    if (!page || !(page.count >= 0 && done + page.count <= count))
      throw malformed("its pages do not add up to its length");
    const levels = (source: Uint8Array | undefined, maxLevel: number, into: Int32Array): Int32Array =>
      readHybrid(source ?? new Uint8Array(), 32 - Math.clz32(maxLevel), into.subarray(done, done + page.count));
    levels(page.repetitions, lists.length, repetitions);
    const length = page.count - countBelow(levels(page.definitions, defined, definitions), defined);
    done += page.count;
    if (length === 0) continue;
    const column = page.encoding.endsWith("_DICTIONARY")
      ? lookUp(dictionary, readHybrid(page.values.subarray(1), page.values[0], new Int32Array(length)))
      : valuesOf(page, length, leaf, encoder, budget);
    pieces.push({ length, columns: [column] });
  }
  return { count, repetitions, definitions, present: concatBatches(pieces, [leaf.type]).columns[0] };
}

function countBelow(levels: Int32Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) {
    if (levels[i] === level) continue;
    if (levels[i] > level) throw malformed("a value lies deeper than its type");
    count++;
  }
  return count;
}
