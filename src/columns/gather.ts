/** Copying between columns. Every result owns its arrays, apart from dictionaries and heaps that never change. */

import { cached } from "../core/collections/cached.ts";
import { type DataType, isLong, type Value } from "../core/types/types.ts";
import { halvesOf, isTyped, sameClass, type TypedValues } from "./arrays.ts";
import { allocate, type Batch, type Column, type NumberArray, valueAt, withNulls, withoutHeap } from "./column.ts";
import { Interner } from "./interner.ts";
import { gatherStrings } from "./utf8/gather.ts";

export function slice({ values, nulls, dictionary, heap }: Column, from: number, to: number): Column {
  return withOwnHeap({ values: values.slice(from, to), nulls: withNulls(nulls?.slice(from, to)), dictionary }, heap);
}

/** The given rows, in the given order. */
export function take({ values, nulls, dictionary, heap }: Column, rows: Int32Array): Column {
  const taken = isTyped(values) ? takeTyped(values, rows) : takePlain(values, rows);
  return withOwnHeap({ values: taken, nulls: withNulls(nulls && takeTyped(nulls, rows)), dictionary }, heap);
}

/** If the column's values are offsets in `heap`, this copies their strings. */
function withOwnHeap(column: Column, heap: Column["heap"]): Column {
  if (!heap) return column;
  const shared = { ...column, heap };
  return { ...(gatherStrings([shared]) ?? withoutHeap(shared)), nulls: column.nulls };
}

/** `take` for each column. If the batch is immutable and at least half its rows are taken, the result shares its heaps. */
export function takeRows({ columns, length, immutable }: Batch, rows: Int32Array): Batch {
  const sharesHeaps = immutable && 2 * rows.length >= length;
  // A column that is both selected and sorted by comes twice.
  const taken = new Map<Column, Column>();
  const takeOnce = (column: Column): Column =>
    sharesHeaps && column.heap
      ? { ...take({ ...column, heap: undefined }, rows), heap: column.heap }
      : take(column, rows);
  return { length: rows.length, columns: columns.map((column) => cached(taken, column, () => takeOnce(column))) };
}

/** `Array.from` takes several times as long. */
function takePlain(values: readonly Value[], rows: Int32Array): Value[] {
  const taken = new Array<Value>(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

/** One loop for each width of element. A single loop would meet so many classes of array that V8 would not optimise it. */
function takeTyped<T extends TypedValues>(array: T, rows: Int32Array): T {
  const taken = sameClass(array, rows.length);
  const { buffer, byteOffset, length } = array;
  if (array.BYTES_PER_ELEMENT === 1) {
    const from = new Uint8Array(buffer, byteOffset, length);
    const to = new Uint8Array(taken.buffer);
    for (let i = 0; i < rows.length; i++) to[i] = from[rows[i]];
  } else if (array.BYTES_PER_ELEMENT === 2) {
    const from = new Uint16Array(buffer, byteOffset, length);
    const to = new Uint16Array(taken.buffer);
    for (let i = 0; i < rows.length; i++) to[i] = from[rows[i]];
  } else {
    takeWords(halvesOf(array), halvesOf(taken), rows, array.BYTES_PER_ELEMENT === 8);
  }
  return taken;
}

function takeWords(from: Int32Array, to: Int32Array, rows: Int32Array, pairs: boolean): void {
  if (!pairs) {
    for (let i = 0; i < rows.length; i++) to[i] = from[rows[i]];
    return;
  }
  for (let i = 0; i < rows.length; i++) {
    to[2 * i] = from[2 * rows[i]];
    to[2 * i + 1] = from[2 * rows[i] + 1];
  }
}

/** The batches' rows, one batch after another. A single batch is returned as it is. */
export function concatBatches(batches: readonly Batch[], types: readonly DataType[]): Batch {
  if (batches.length === 1) return batches[0];
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const columns = types.map((type, position) => {
    const pieces = batches.map((batch) => ({ ...batch.columns[position], length: batch.length }));
    return concatColumns(pieces, type, length);
  });
  return { length, columns };
}

type Piece = Column & { readonly length: number };

function concatColumns(pieces: readonly Piece[], type: DataType, length: number): Column {
  const nulls = pieces.some((piece) => piece.nulls) ? new Uint8Array(length) : undefined;
  if (nulls) {
    forEachPiece(pieces, (piece, start) => piece.nulls && nulls.set(piece.nulls.subarray(0, piece.length), start));
  }
  const first: Piece | undefined = pieces[0];
  const strings = pieces.some(({ heap }) => heap) ? gatherStrings(pieces.map(trimmed)) : undefined;
  if (strings) return { ...strings, nulls };
  const inNumbers = pieces.every(({ values, heap }) => !heap && isTyped(values) && !(values instanceof BigInt64Array));
  if (first && inNumbers && pieces.every(({ dictionary }) => dictionary === first.dictionary)) {
    const alike = pieces.every(({ values }) => values.constructor === first.values.constructor);
    const general = first.dictionary ? new Int32Array(0) : isLong(type) ? new Float64Array(0) : allocate(type, 0);
    const values = sameClass((alike ? first.values : general) as NumberArray, length);
    forEachPiece(pieces, (piece, start) => values.set((piece.values as NumberArray).subarray(0, piece.length), start));
    return { values, nulls, dictionary: first.dictionary };
  }
  if (first && pieces.every(({ dictionary }) => dictionary)) return { ...concatDictionaries(pieces, length), nulls };

  const values = allocate(type, length) as Value[];
  forEachPiece(pieces, (piece, start) => {
    for (let row = 0; row < piece.length; row++)
      if (!piece.nulls?.[row]) values[start + row] = valueAt(piece, type, row);
  });
  return { values, nulls };
}

const trimmed = (piece: Piece): Column =>
  piece.values.length === piece.length ? piece : { ...piece, values: piece.values.slice(0, piece.length) };

function concatDictionaries(pieces: readonly Piece[], length: number): Column {
  // The few rows that a LIMIT keeps must not carry along every entry that they have ever been next to.
  const mayAdopt = pieces.every(({ dictionary = [] }) => dictionary.length <= length);
  const interner = new Interner<string>();
  const values = new Int32Array(length);
  forEachPiece(pieces, (piece, start) => values.set(interner.idsOf(piece, piece.length, mayAdopt), start));
  return { values, dictionary: interner.snapshot() };
}

function forEachPiece(pieces: readonly Piece[], visit: (piece: Piece, start: number) => void): void {
  let start = 0;
  for (const piece of pieces) {
    visit(piece, start);
    start += piece.length;
  }
}
