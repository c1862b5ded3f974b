/** Loops that were generated ahead of time, and the fitting of any batch to one of them. */

import { type Column, columnOf, storageOf, valueAt } from "../../columns/column.ts";
import { readNumbers } from "../../columns/statistics.ts";
import type { Bind, Frame, GeneratedLoop } from "../loops/loop.ts";
import { type ColumnShape, type Facts, joinShapes, type Read, type Shape } from "../loops/shape.ts";
import { type Pinnable, pinning } from "./pinning.ts";

export interface LoopData {
  readonly create: (links: readonly unknown[]) => Bind;
  /** The same loop again, if large inputs are likely to run through it. */
  readonly pinnable: Pinnable | undefined;
  readonly links: readonly unknown[];
  readonly chunk: number;
  /** How the loop expects the stage's reads to be held. */
  readonly columns: readonly ColumnShape[];
}

/** One set of assumptions. A stage lists them from the narrowest to one that holds for every batch. */
export interface Tier {
  readonly assumed: Shape<Facts>;
}

export function tierFor<T extends Tier>(tiers: readonly T[], shape: Shape<Facts>): T {
  return tiers.find(({ assumed }) => joinShapes(assumed, shape) === assumed) ?? tiers[tiers.length - 1];
}

/** Any column can be brought into the storage that a loop expects, except into a dictionary. */
export const accepts = (expected: readonly ColumnShape[], given: readonly ColumnShape[]): boolean =>
  expected.every(({ storage }, i) => storage !== "dictionary" || given[i].storage === storage);

export function loopOf({ create, pinnable, links, chunk, columns }: LoopData, reads: readonly Read[]): GeneratedLoop {
  // A batch is bound once for each of its segments, but converted only once.
  const conformed = new WeakMap<readonly Column[], Column[]>();
  const conforming = (frame: Frame): Frame => {
    const own = conformed.get(frame.columns) ?? [];
    for (const [i, read] of reads.entries())
      own[read.position] ??= conform(frame.columns[read.position], read, columns[i]);
    conformed.set(frame.columns, own);
    return { ...frame, columns: own };
  };

  let bind: Bind | undefined;
  let bindPinned: Bind | undefined;
  const shared: Bind = (frame) => {
    bind ??= create(links);
    return bind(conforming(frame));
  };
  const dedicated: Bind = (frame) => {
    const isCopied = reads.some(({ position }, i) => storageOf(frame.columns[position]) !== columns[i].storage);
    // The runtime keeps this loop for the same arrays, whose contents may by then differ from a copy's.
    if (isCopied) return (next, from, to) => shared(next)(next, from, to);
    if (!pinnable) return shared(frame);
    bind ??= create(links);
    bindPinned ??= pinning(pinnable, links, bind);
    return bindPinned(conforming(frame));
  };
  return { source: "", techniques: [], links, chunk, shared, dedicated: () => dedicated };
}

function conform(column: Column, { type }: Read, { storage, nullable }: ColumnShape): Column {
  const { length } = column.values;
  const nulls = column.nulls ?? (nullable ? new Uint8Array(length) : undefined);
  if (storageOf(column) === storage) return { values: column.values, dictionary: column.dictionary, nulls };
  if (storage === "numbers") {
    const values = new Float64Array(length);
    readNumbers(column.values, 0, length, values);
    return { values, nulls };
  }
  const items = Array.from({ length }, (_, row) => valueAt(column, type, row));
  return { values: storage === "objects" ? items : columnOf(items, type).values, nulls };
}
