/** An Arrow table or record batch as input. */

import type { Column } from "../../columns/column.ts";
import { uniqueNames } from "../../columns/contents.ts";
import { UNLIMITED } from "../binary/budget.ts";
import { inColumn, malformed } from "../binary/errors.ts";
import { columnReader } from "../memory/adopt.ts";
import { positionsIn, type Source } from "../memory/source.ts";
import { decodeColumn } from "./decode.ts";
import { type ArrowInput, arrowFieldsOf, chunksOf } from "./libraries.ts";
import { fieldOf } from "./types.ts";

/** Nothing that is read from the buffers is kept for another run, because their owner may write to them. */
export function arrowSource(input: ArrowInput): Source {
  const arrowFields = arrowFieldsOf(input);
  const names = uniqueNames(arrowFields.map(({ name }) => name));
  const own = arrowFields.map((field, i) => ({ ...fieldOf(field), name: names[i] }));

  const decode = (position: number): Column =>
    inColumn(names[position], () => {
      const column = decodeColumn(chunksOf(input, position), arrowFields[position].type, UNLIMITED);
      if (column.values.length !== input.numRows)
        throw malformed(`it has ${column.values.length} rows of ${input.numRows}`);
      return column;
    });

  return {
    // Neither library enforces a field's `nullable`, and apache-arrow's fields say false unless they are told otherwise.
    infer: () => own.map((field) => ({ ...field, nullable: true })),
    open(fields, used, options) {
      const positionOf = positionsIn(names, fields);
      const readers = used.map((position) => {
        const found = positionOf(fields[position].name);
        return columnReader(decode(found), own[found].type, fields[position], options);
      });
      return { length: input.numRows, readers };
    },
  };
}
