/**
 * Fixed arrays through which a pipeline reads batches that it has never seen. A loop is fast only on the arrays that it
 * was compiled with, and copying a few thousand rows into those costs far less than reading them through variables. Without
 * buffers, batches of 4,096 rows take 2.4 times as long on Node 20, and 1.7 on Node 24.
 */

import { isTyped, sameClass, type TypedValues } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { thresholds } from "../thresholds.ts";
import type { Read } from "./shape.ts";

export class InputBuffers {
  /** For each column that is read, a buffer for each class of array that it has come in. */
  readonly #values: Map<unknown, TypedValues>[] = [];
  readonly #nulls: Uint8Array[] = [];
  readonly rows = thresholds.bufferRows;

  /** The columns with buffers in place of their typed arrays. */
  substitute(columns: readonly Column[], reads: readonly Read[]): Column[] {
    const buffers: Column[] = [];
    for (const { position } of reads) {
      const { values, nulls } = columns[position];
      if (nulls) this.#nulls[position] ??= new Uint8Array(this.rows);
      buffers[position] = {
        values: isTyped(values) ? this.#bufferLike(values, position) : NO_VALUES,
        nulls: nulls && this.#nulls[position],
      };
    }
    return buffers;
  }

  #bufferLike(values: TypedValues, position: number): TypedValues {
    this.#values[position] ??= new Map();
    let buffer = this.#values[position].get(values.constructor);
    if (!buffer) {
      buffer = sameClass(values, this.rows);
      this.#values[position].set(values.constructor, buffer);
    }
    return buffer;
  }
}

const NO_VALUES: Column["values"] = [];

/** Copies some rows of the columns to the start of their buffers. */
export function fillBuffers(
  buffers: readonly Column[],
  columns: readonly Column[],
  reads: readonly Read[],
  from: number,
  to: number,
): void {
  for (const { position } of reads) {
    const { values, nulls } = columns[position];
    if (isTyped(values)) copy(values, buffers[position].values as TypedValues, from, to);
    if (nulls) copy(nulls, buffers[position].nulls as Uint8Array, from, to);
  }
}

function copy(source: TypedValues, target: TypedValues, from: number, to: number): void {
  target.set((to - from === source.length ? source : source.subarray(from, to)) as never);
}
