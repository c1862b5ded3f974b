/** A `Table` as input. */

import { type Contents, uniqueNames } from "../../columns/contents.ts";
import { columnReader } from "./adopt.ts";
import { positionsIn, type Source } from "./source.ts";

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
      return { length: batch.length, readers, immutable: true };
    },
  };
}
