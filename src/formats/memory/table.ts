/** A `Table` as input. */

import type { Column } from "../../columns/column.ts";
import { type Contents, withUniqueNames } from "../../columns/contents.ts";
import type { Field } from "../../core/types/types.ts";
import { columnReader } from "./adopt.ts";
import { positionsIn, type Source } from "./source.ts";

export function tableSource({ fields, batch }: Contents): Source {
  return typedSource(withUniqueNames(fields), batch.length, (position) => batch.columns[position], true);
}

/** An input that states its `own` fields, whose names must be unique. `columnAt` is called for each that is read. */
export function typedSource(
  own: Field[],
  length: number,
  columnAt: (position: number) => Column,
  immutable?: true,
): Source {
  const names = own.map(({ name }) => name);
  return {
    infer: () => own,
    open(fields, used, options) {
      const positionOf = positionsIn(names, fields);
      const readers = used.map((position) => {
        const found = positionOf(fields[position].name);
        return columnReader(columnAt(found), own[found].type, fields[position], options);
      });
      return { length, readers, immutable };
    },
  };
}
