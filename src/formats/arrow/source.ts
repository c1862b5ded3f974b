/** An Arrow table or record batch as input. */

import type { Column } from "../../columns/column.ts";
import { withUniqueNames } from "../../columns/contents.ts";
import { UNLIMITED } from "../binary/budget.ts";
import { inColumn, malformed } from "../binary/errors.ts";
import type { Source } from "../memory/source.ts";
import { typedSource } from "../memory/table.ts";
import { decodeColumn } from "./decode.ts";
import { type ArrowInput, arrowFieldsOf, chunksOf } from "./libraries.ts";
import { fieldOf } from "./types.ts";

/** Nothing that is read from the buffers is kept for another run, because their owner may write to them. */
export function arrowSource(input: ArrowInput): Source {
  const arrowFields = arrowFieldsOf(input);
  // Neither library enforces a field's `nullable`, and apache-arrow's fields say false unless they are told otherwise.
  const own = withUniqueNames(arrowFields.map((field) => ({ ...fieldOf(field), nullable: true })));

  const decode = (position: number): Column =>
    inColumn(own[position].name, () => {
      const column = decodeColumn(chunksOf(input, position), arrowFields[position].type, UNLIMITED);
      if (column.values.length !== input.numRows)
        throw malformed(`it has ${column.values.length} rows of ${input.numRows}`);
      return column;
    });

  return typedSource(own, input.numRows, decode);
}
