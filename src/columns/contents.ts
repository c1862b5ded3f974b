/** What a `Table` holds. */

import type { Field } from "../core/types/types.ts";
import type { Batch } from "./column.ts";

export interface Contents {
  readonly fields: readonly Field[];
  readonly batch: Batch;
}

/**
 * The key under which a table keeps its contents, hidden from users. Standalone modules share it, so its number
 * must change whenever `Contents` or `Column` does.
 */
export const CONTENTS: unique symbol = Symbol.for("sinter.table.2");
/** The key that older emitted modules use. They cannot read a heap, so it gives JavaScript strings instead. */
export const CONTENTS_WITHOUT_HEAPS: unique symbol = Symbol.for("sinter.table.1");

export interface HasContents {
  readonly [CONTENTS]?: Contents;
  readonly [CONTENTS_WITHOUT_HEAPS]: Contents;
}

export const isTable = (value: object): value is HasContents => CONTENTS_WITHOUT_HEAPS in value;

export const contentsOf = (table: HasContents): Contents => table[CONTENTS] ?? table[CONTENTS_WITHOUT_HEAPS];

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

/** The fields' names, made unique. */
export const namesOf = (fields: readonly Pick<Field, "name">[]): readonly string[] =>
  uniqueNames(fields.map(({ name }) => name));

export const withUniqueNames = (fields: readonly Field[]): Field[] =>
  namesOf(fields).map((name, i) => ({ ...fields[i], name }));
