/** An Arrow table or record batch as input. */

import { isTyped } from "../../columns/arrays.ts";
import { boundsOf } from "../../columns/bounds.ts";
import type { Column } from "../../columns/column.ts";
import { compact } from "../../columns/compact.ts";
import { uniqueNames } from "../../columns/contents.ts";
import { safeRange } from "../../columns/statistics.ts";
import { magnitude, range } from "../../core/types/range.ts";
import { type DataType, isFloating } from "../../core/types/types.ts";
import { UNLIMITED } from "../binary/budget.ts";
import { inColumn, malformed } from "../binary/errors.ts";
import { columnReader } from "../memory/adopt.ts";
import { positionsIn, type Source } from "../memory/source.ts";
import { decodeColumn } from "./decode.ts";
import { type ArrowInput, arrowFieldsOf, chunksOf } from "./libraries.ts";
import { fieldOf } from "./types.ts";

/** An Arrow input whose buffers will not change, so that what is learnt from them may be kept for as long as it lives. */
export class Lasting implements ArrowInput {
  readonly input: ArrowInput;
  readonly schema: ArrowInput["schema"];
  readonly numRows: number;

  constructor(input: ArrowInput) {
    this.input = input;
    this.schema = input.schema;
    this.numRows = input.numRows;
  }

  getChildAt(index: number): unknown {
    return this.input.getChildAt(index);
  }
}

interface Kept {
  readonly column: Column;
  readonly isReused: boolean;
}

/** Columns by position. Giving the runtime the same arrays again is also what keeps its specialised loops. */
const kept = new WeakMap<ArrowInput, Kept[]>();

export function arrowSource(given: ArrowInput): Source {
  const input = given instanceof Lasting ? given.input : given;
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

  function recall(position: number): Column {
    const columns = kept.get(input) ?? [];
    kept.set(input, columns);
    const { type } = own[position];
    const known: Kept | undefined = columns[position];
    if (!known) columns[position] = { column: withRange(decode(position), type), isReused: false };
    else if (!known.isReused) columns[position] = { column: narrowed(known.column, type), isReused: true };
    return columns[position].column;
  }

  return {
    // Neither library enforces a field's `nullable`, and apache-arrow's fields say false unless they are told otherwise.
    infer: () => own.map((field) => ({ ...field, nullable: true })),
    open(fields, used, options) {
      // Its owner may refill it after this use.
      if (given === input) kept.delete(input);
      const positionOf = positionsIn(names, fields);
      const readers = used.map((position) => {
        const found = positionOf(fields[position].name);
        return columnReader(
          given === input ? decode(found) : recall(found),
          own[found].type,
          fields[position],
          options,
        );
      });
      return { length: input.numRows, readers };
    },
  };
}

/** The column with the range that a `Table` would know. */
function withRange(column: Column, type: DataType): Column {
  const { values, nulls, dictionary } = column;
  if (dictionary || !isTyped(values)) return column;
  return {
    ...column,
    range: isFloating(type) ? boundsOf(values as Float64Array, nulls) : safeRange(column, values.length),
  };
}

/** A simple query is bound by how many bytes it reads, so small integers that are read again repay a narrower copy. */
function narrowed(column: Column, type: DataType): Column {
  const { values, dictionary } = column;
  const bounds = dictionary ? range(0, dictionary.length - 1) : column.range;
  if (!bounds || !isTyped(values) || isFloating(type)) return column;
  const halfWidthLimit = 2 ** (4 * values.BYTES_PER_ELEMENT - 1);
  return values.BYTES_PER_ELEMENT > 1 && magnitude(bounds) < halfWidthLimit ? compact(column, type) : column;
}
