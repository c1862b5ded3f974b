/** What a `Table` holds, and a table as input. */

import type { Batch } from "../runtime/column.ts";
import type { Field } from "../types/types.ts";
import { columnReader } from "./adopt.ts";
import { requireName, type Source } from "./source.ts";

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
    open: (fields, used, options) => ({
      length: batch.length,
      readers: used.map((position) => {
        const found = names.indexOf(requireName(fields[position].name, names, fields));
        return columnReader(batch.columns[found], own[found].type, fields[position], options);
      }),
    }),
  };
}

/** The names, with `.1`, `.2` and so on after those that repeat. A name that is given once is never changed. */
export function uniqueNames(names: readonly string[]): readonly string[] {
  const taken = new Set(names);
  if (taken.size === names.length) return names;
  const seen = new Set<string>();
  return names.map((name) => {
    let unique = name;
    if (seen.has(name)) for (let n = 1; taken.has(unique); n++) unique = `${name}.${n}`;
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}
