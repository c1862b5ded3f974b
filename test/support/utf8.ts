/** Strings that are awkward as UTF-8, and tables that hold strings in a chosen storage. */

import { Table, tableOf } from "../../src/api/table.ts";
import { columnOf, storageOf, withoutHeap } from "../../src/columns/column.ts";
import { compact } from "../../src/columns/compact.ts";
import { contentsOf } from "../../src/columns/contents.ts";
import { gatherStrings, withPrefix } from "../../src/columns/utf8/gather.ts";
import { STRING } from "../../src/core/types/types.ts";

export const ASCII_PIECES = ["a", "a", "b", "`", "\0", "\x01", "\x7f", "ab", "abababab"];
/** The first and last characters of each width, and some whose order differs in UTF-16. */
export const PIECES = [...ASCII_PIECES, ..."\x80é\u07ff\u0800\ud7ff\ue000\ufeff\ufffd\uffff\u{10000}😀\u{10ffff}"];
/** The first two are the halves of 😀. */
export const ILL_FORMED = ["\ud83d", "\ude00", "a\ud83d", "\ude00a", "\ude00\ud83d"];

/** Short strings, of which many are equal or begin alike. */
export const drawText = (choices, pieces = PIECES) =>
  choices.pick(["", "", "", "a long common prefix/"]) + choices.list(0, 5, () => choices.pick(pieces)).join("");

export const drawTexts = (choices, count, pieces = PIECES) =>
  Array.from({ length: count }, () => drawText(choices, pieces));

/** The order of code points. */
export function byCodePoint(a, b) {
  const [left, right] = [a, b].map((text) => Array.from(text, (character) => character.codePointAt(0)));
  const at = left.findIndex((point, i) => point !== right[i]);
  return Math.sign(at < 0 || at === right.length ? left.length - right.length : left[at] - right[at]);
}

const STORAGES = {
  utf8: (column) => ({ ...withPrefix(gatherStrings([column]), column.nulls), nulls: column.nulls }),
  dictionary: (column) => compact(withoutHeap(column), STRING, Number.POSITIVE_INFINITY),
  objects: (column) => withoutHeap(STORAGES.utf8(column)),
};

export const utf8Column = (texts) => STORAGES.utf8(columnOf(texts, STRING));

/**
 * A table whose strings have the storage that `storageFor` gives for their column's name, however often they repeat. Its
 * numbers come without ranges, as a file's do, so that loops guess those.
 */
export function storedAs(input, schema, storageFor = (_name) => "utf8") {
  const { fields, batch } = contentsOf(Table.from(input, schema));
  const columns = batch.columns.map((column, i) => {
    const { name, type } = fields[i];
    if (type.kind !== "string") return { ...column, range: undefined };
    return storageOf(column) === storageFor(name) ? column : STORAGES[storageFor(name)](column);
  });
  return tableOf(fields, { ...batch, columns });
}

export const storagesOf = (table) => contentsOf(table).batch.columns.map(storageOf);
