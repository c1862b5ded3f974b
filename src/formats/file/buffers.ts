import { isTyped, type TypedValues, viewLike } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { cached } from "../../core/collections/cached.ts";
import { Workspace } from "../../wasm/workspace.ts";

/** The arrays in which a scan gives one column of every batch. They stay the same, so a loop can read them in place. */
export class ColumnBuffers {
  /** Eight bytes for each row. Values that are decoded into its start need no copy. */
  readonly values: Uint8Array;
  readonly nulls: Uint8Array;
  readonly #views = new Map<unknown, TypedValues>();

  constructor(rows: number, workspace = new Workspace()) {
    this.values = workspace.allocate(Uint8Array, 8 * rows);
    this.nulls = workspace.allocate(Uint8Array, rows);
  }

  /** The column, with these arrays in place of its typed ones. */
  hold({ values, nulls, dictionary, heap, range }: Column): Column {
    const own = isTyped(values)
      ? filled(
          cached(this.#views, values.constructor, () => viewLike(values, this.values, this.nulls.length)),
          values,
        )
      : values;
    return { values: own, nulls: nulls && filled(this.nulls, nulls), dictionary, heap, range };
  }
}

function filled<T extends TypedValues>(buffer: T, array: T): T {
  if (array.buffer !== buffer.buffer || array.byteOffset !== buffer.byteOffset) buffer.set(array as never);
  return buffer;
}
