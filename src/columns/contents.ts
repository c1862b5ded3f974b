/** What a `Table` holds, and a table as input. */

import type { Field } from "../core/types/types.ts";
import { columnReader } from "../formats/memory/adopt.ts";
import { positionsIn, type Source } from "../formats/memory/source.ts";
import type { Batch } from "./column.ts";

export interface Contents {
  readonly fields: readonly Field[];
  readonly batch: Batch;
}

/**
 * The key under which a table keeps its contents, out of its users' way. Standalone modules share it, so its number
 * must change whenever `Contents` or `Column` does.
 */
export const CONTENTS: unique symbol = Symbol.for("sinter.table.1");

export function tableSource({ fields: own, batch }: Contents): Source {
  const names = uniqueNames(own.map(({ name }) => name));
  return {
    infer: () => own.map((field, i) => ({ ...field, name: names[i] })),
    open(fields, used, options) {
      const positionOf = positionsIn(names, fields);
      const readers = used.map((position) => {
        const found = positionOf(fields[position].name);
        return columnReader(batch.columns[found], own[found].type, fields[position], options);
      });
      return { length: batch.length, readers };
    },
  };
}

/** The names, with `.1`, `.2` and so on after those that repeat. A name that is given once is never changed. */
export function uniqueNames(names: readonly string[]): readonly string[] {
  const taken = new Set(names);
  if (taken.size === names.length) return names;
  const suffixes = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let suffix = suffixes.get(name);
    if (suffix !== undefined) while (taken.has(unique)) unique = `${name}.${++suffix}`;
    suffixes.set(name, suffix ?? 0);
    taken.add(unique);
    return unique;
  });
}
