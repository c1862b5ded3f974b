/** Loops that were generated ahead of time, and the fitting of any batch to one of them. */

import { type Column, columnOf, valueAt } from "../runtime/column.ts";
import type { Bind, GeneratedLoop } from "../runtime/loop.ts";
import { type ColumnShape, type Facts, joinShapes, type Read, type Shape, storageOf } from "../runtime/shape.ts";
import { readNumbers } from "../runtime/statistics.ts";

type Create<T> = (links: readonly unknown[]) => T;

export interface LoopData {
  readonly create: Create<Bind>;
  /**
   * More copies of `create`. V8 takes captured arrays as constants only in the first closure of a function, and a module
   * cannot make new functions, so it brings a few that have never run.
   */
  readonly spares: readonly Create<Bind>[];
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

export function loopOf({ create, spares, links, chunk, columns }: LoopData, reads: readonly Read[]): GeneratedLoop {
  // A batch is bound once for each of its segments.
  const fitted = new WeakMap<readonly Column[], Column[]>();
  const binder = (copy: Create<Bind>): Bind => {
    let bind: Bind | undefined;
    return (frame) => {
      let own = fitted.get(frame.columns);
      if (!own) {
        own = [];
        for (const [i, read] of reads.entries())
          own[read.position] = conform(frame.columns[read.position], read, columns[i]);
        fitted.set(frame.columns, own);
      }
      bind ??= copy(links);
      return bind({ ...frame, columns: own });
    };
  };
  const shared = binder(create);
  let used = 0;
  const dedicated = (): Bind => (used < spares.length ? binder(spares[used++]) : shared);
  return { source: "", techniques: [], links, chunk, shared, dedicated };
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
