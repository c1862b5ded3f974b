/** Decodes each dictionary once. Grouping adopts a dictionary by identity, so batches that share one must go on doing so. */

import type { Column, NumberArray } from "../../columns/column.ts";
import { take } from "../../columns/gather.ts";
import { malformed } from "../binary/errors.ts";
import { bytesOf, type Chunk, type Dictionary, view } from "./chunk.ts";

/** `witness` is a copy of what was decoded. A caller may refill a batch's buffers, its dictionary's among them. */
const decoded = new WeakMap<object, { readonly entries: Column; readonly witness: readonly Uint8Array[] }>();

export function entriesOf(dictionary: Dictionary, decode: (chunks: readonly Chunk[]) => Column): Column {
  const chunks = dictionary.chunks();
  const buffers = dictionary.frozen ? [] : chunks.flatMap(buffersOf);
  const known = decoded.get(dictionary.owner);
  if (known?.witness.length === buffers.length && buffers.every((bytes, i) => sameBytes(bytes, known.witness[i]))) {
    return known.entries;
  }
  const entries = decode(chunks);
  decoded.set(dictionary.owner, { entries, witness: buffers.map((bytes) => bytes.slice()) });
  return entries;
}

function buffersOf({ validity, values, offsets, sizes, texts = [], children, dictionary }: Chunk): Uint8Array[] {
  const nested = [...children, ...(dictionary?.chunks() ?? [])];
  return [validity, values, offsets, sizes, ...texts]
    .map((buffer) => bytesOf(buffer))
    .concat(nested.flatMap(buffersOf));
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const count = a.length >>> 2;
  const left = view(Int32Array, a, count);
  const right = view(Int32Array, b, count);
  for (let i = 0; i < count; i++) if (left[i] !== right[i]) return false;
  for (let i = 4 * count; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether `later` is `earlier` with or without deltas, so that it serves the rows of both. */
export const extendsDictionary = (later: Dictionary, earlier: Dictionary): boolean =>
  earlier.parts.every((part, i) => part === later.parts[i]);

/** The entry that each row names. Where the entries are distinct strings, the indices are the column's codes as they are. */
export function lookUp(entries: Column, indices: NumberArray, nulls?: Uint8Array): Column {
  const size = entries.values.length;
  for (let row = 0; row < indices.length; row++) {
    if ((indices[row] < 0 || indices[row] >= size) && !nulls?.[row])
      throw malformed("an index lies outside its dictionary");
  }
  const { dictionary } = entries;
  const isDirect = dictionary?.length === size && !entries.nulls;
  if (isDirect && !nulls && !(indices instanceof Float64Array)) return { values: indices, dictionary };

  const rows = new Int32Array(indices);
  if (nulls) for (let row = 0; row < rows.length; row++) if (nulls[row]) rows[row] = 0;
  if (isDirect) return { values: rows, nulls, dictionary };
  const taken = take(entries, rows);
  const nullEntries = taken.nulls;
  return {
    ...taken,
    nulls: nulls && nullEntries ? nulls.map((flag, row) => flag | nullEntries[row]) : (nulls ?? nullEntries),
  };
}
