/** Reads a column of lists or maps. It assembles a whole row group from the levels and values of the leaves. */

import { type Batch, type Column, columnOf, valueAt } from "../../columns/column.ts";
import { concatBatches, slice } from "../../columns/gather.ts";
import type { DataType, Value } from "../../core/types/types.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import type { Bytes } from "../binary/bytes.ts";
import { malformed } from "../binary/errors.ts";
import { mapFrom } from "../binary/maps.ts";
import { type ColumnReader, wrongLength } from "./column-reader.ts";
import { PageDecoder } from "./encodings.ts";
import type { ColumnChunk } from "./footer.ts";
import { HybridDecoder } from "./hybrid.ts";
import { PageReader } from "./pages.ts";
import type { Layout, Leaf } from "./schema.ts";
import { lookUp } from "./vectors.ts";

/** The repetition and definition levels of each entry of a leaf, and the values that are not null. */
interface Entries {
  readonly count: number;
  readonly repetitions: Int32Array;
  readonly definitions: Int32Array;
  readonly present: Column;
}

export class NestedReader implements ColumnReader {
  readonly #layout: Layout;
  readonly #workspace: Workspace;
  readonly #readers: readonly PageReader[];
  #rows: Column = { values: [] };
  #taken = 0;

  constructor(layout: Layout, workspace: Workspace) {
    this.#layout = layout;
    this.#workspace = workspace;
    this.#readers = layout.leaves.map((leaf) => new PageReader(leaf, workspace));
  }

  open(file: Bytes, chunks: readonly ColumnChunk[], budget: DecodeBudget, length: number): void {
    const { type, leaves } = this.#layout;
    const nested = leaves.map((leaf, i) => nest(this.#entriesOf(i, file, chunks[i], budget), leaf, budget));
    this.#rows = columnOf(zip(nested, type), type);
    this.#taken = 0;
    if (this.available() !== length) throw wrongLength(this.available(), length);
  }

  available(): number {
    return this.#rows.values.length - this.#taken;
  }

  read(count: number): Column {
    this.#taken += count;
    return slice(this.#rows, this.#taken - count, this.#taken);
  }

  skip(count: number): void {
    this.#taken += count;
  }

  #entriesOf(position: number, file: Bytes, chunk: ColumnChunk, budget: DecodeBudget): Entries {
    const leaf = this.#layout.leaves[position];
    const { count } = chunk;
    budget.rows(count, leaf.type);
    const [repetitions, definitions] = [new Int32Array(count), new Int32Array(count)];
    const decoder = new PageDecoder(leaf);
    const pieces: Batch[] = [];
    let entries = columnOf([], leaf.type);
    let done = 0;
    for (const stored of this.#readers[position].pagesOf(file, chunk, budget)) {
      const page = stored.read();
      if (stored.isDictionary) {
        budget.values(stored.count);
        entries = decoder.decodeEntries(page, stored.count, budget);
        continue;
      }
      const levels = (source: Uint8Array | undefined, maxLevel: number, into: Int32Array): Int32Array =>
        new HybridDecoder(source ?? new Uint8Array(), 32 - Math.clz32(maxLevel)).read(
          into.subarray(done, done + stored.count),
        );
      levels(page.repetitions, leaf.lists.length, repetitions);
      const length = countValues(levels(page.definitions, leaf.defined, definitions), leaf.defined);
      done += stored.count;
      if (length === 0) continue;
      const { encoding, values } = page;
      const column =
        encoding === "DICTIONARY"
          ? lookUp(
              entries,
              new HybridDecoder(values.subarray(1), values[0]).read(new Int32Array(length)),
              this.#workspace,
            )
          : decoder.decode(page, length, budget);
      pieces.push({ length, columns: [column] });
    }
    return { count, repetitions, definitions, present: concatBatches(pieces, [leaf.type]).columns[0] };
  }
}

function countValues(levels: Int32Array, defined: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) {
    if (levels[i] > defined) throw malformed("a value lies deeper than its type");
    if (levels[i] === defined) count++;
  }
  return count;
}

/** Rebuilds each row's value of one leaf, as arrays nested as deeply as the lists that enclose the leaf. */
function nest(
  { count, repetitions, definitions, present }: Entries,
  { lists, defined, type }: Leaf,
  budget: DecodeBudget,
): Value[] {
  let at = 0;
  let taken = 0;
  function next(depth: number): Value {
    if (depth === lists.length) return definitions[at++] === defined ? valueAt(present, type, taken++) : null;
    budget.objects(1);
    if (definitions[at] < lists[depth]) return definitions[at++] === lists[depth] - 1 ? [] : null;
    const items = [next(depth + 1)];
    while (repetitions[at] === depth + 1) items.push(next(depth + 1));
    return items;
  }
  const rows: Value[] = [];
  while (at < count) rows.push(next(0));
  return rows;
}

/** Joins the leaves' parallel lists into one list of values of `type`. */
function zip(leaves: readonly Value[][], type: DataType): Value[] {
  if (leaves.length === 1) return leaves[0];
  if (leaves.some((leaf) => leaf?.length !== leaves[0].length)) throw malformed("its keys and values do not pair up");
  return leaves[0].map((first, i) => {
    if (first === null) return null;
    const parts = leaves.map((leaf) => leaf[i] as Value[]);
    if (type.kind === "array") return zip(parts, type.element);
    const values = zip(parts.slice(1), type.kind === "map" ? type.value : type);
    return mapFrom(parts[0], values);
  });
}
