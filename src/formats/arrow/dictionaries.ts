/** Decodes each dictionary once. Grouping compares dictionaries by identity, so batches must keep sharing one. */

import type { Column, NumberArray } from "../../columns/column.ts";
import { take } from "../../columns/gather.ts";
import { malformed } from "../binary/errors.ts";
import { bytesOf, type Chunk, type Dictionary, view } from "./chunk.ts";

/** `snapshot` is a copy of the decoded buffers. It detects a caller that refills a batch's dictionary in place. */
const decoded = new WeakMap<object, { readonly entries: Column; readonly snapshot: readonly Uint8Array[] }>();

export function entriesOf(dictionary: Dictionary, decode: (chunks: readonly Chunk[]) => Column): Column {
  const chunks = dictionary.chunks();
  const buffers = dictionary.immutable ? [] : chunks.flatMap(buffersOf);
  const known = decoded.get(dictionary.owner);
  if (known?.snapshot.length === buffers.length && buffers.every((bytes, i) => sameBytes(bytes, known.snapshot[i]))) {
    return known.entries;
  }
  const entries = decode(chunks);
  decoded.set(dictionary.owner, { entries, snapshot: buffers.map((bytes) => bytes.slice()) });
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

/** Whether `later` is `earlier` plus any deltas, so that it can decode the rows of both. */
export const extendsDictionary = (later: Dictionary, earlier: Dictionary): boolean =>
  earlier.parts.every((part, i) => part === later.parts[i]);

/**
 * Looks up each row's dictionary entry. If the entries are distinct strings, the indices become the codes unchanged.
 */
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
