/** The scan contract: how a query reads rows, whatever holds them. `formats/` has a scan for each kind of input. */

import type { Batch } from "../columns/column.ts";
import { compareValues } from "../core/collections/order.ts";
import type { Range } from "../core/types/range.ts";
import type { Value } from "../core/types/types.ts";

export interface ScanRequest {
  /** The positions in the input's schema of the columns to read, in ascending order. Batches lack the others. */
  readonly columns: readonly number[];
  /**
   * Conditions that every row of the answer meets. A scan may skip rows that its statistics prove to fail one, and
   * need not skip any: the pipeline tests each row again.
   */
  readonly predicates: readonly Predicate[];
  /**
   * Called when a scan that infers types finds that some must widen. If it returns true, the scan goes on with the new
   * types. Otherwise it throws, and the caller must read again.
   */
  readonly onWiden?: ((widenings: readonly Widening[]) => boolean) | undefined;
}

/** A column whose rows so far were all null, or were `bigint`s that a `double` holds exactly, and so does any sum of them. */
export interface Widening {
  readonly column: number;
  readonly from: "nulls" | "integers";
}

/** `column <operator> value`, where the value has the column's type and is not null. A null row never meets it. */
export interface Predicate {
  readonly column: number;
  readonly operator: "<" | "<=" | "=" | ">=" | ">";
  readonly value: Value;
}

/** A part of an input, from one position up to but not including another. Positions count rows, or a file's bytes. */
export interface Split {
  readonly from: number;
  readonly to: number;
}

/** A batch of which only the rows in `selection` count, if that is given. A split of whole columns needs no copy. */
export interface ScanBatch extends Batch {
  readonly selection?: Split | undefined;
  /** About how many rows this read gives in all. It guides choices of speed, and changes no answer. */
  readonly expectedRows?: number | undefined;
  /** By position, the likely range of a column of integers over the whole read. It is only a guess, which a loop checks. */
  readonly expectedRanges?: readonly (Range | undefined)[] | undefined;
  /** Its typed arrays are buffers that the scan fills again, so later batches bring the same ones. They may be longer. */
  readonly reusesArrays?: boolean | undefined;
}

/** The same rows in other columns, without `expectedRanges`. This is several times as fast as spreading the batch. */
export const withColumns = (batch: ScanBatch, columns: Batch["columns"]): ScanBatch => ({
  columns,
  length: batch.length,
  immutable: batch.immutable,
  selection: batch.selection,
  expectedRows: batch.expectedRows,
  reusesArrays: batch.reusesArrays,
});

export const selectionOf = ({ selection, length }: ScanBatch): Split => selection ?? { from: 0, to: length };

/** `Batches` is an `Iterable` for data in memory, and an `AsyncIterable` for files. */
export interface Scan<Batches = Iterable<ScanBatch>> {
  /** Divides the input near these ascending fractions of its size. There may be fewer splits, but none is empty. */
  splits(fractions: readonly number[]): Promise<Split[]>;
  /**
   * The rows of one split, or else all rows, in order. Unless a batch is `immutable`, its arrays are valid only until
   * the next batch is asked for, so a scan may fill the same buffers again.
   */
  read(split?: Split): Batches;
}

/** Whether a value from `min` to `max` could meet the predicate. */
export function mayMatch({ operator, value }: Predicate, min: Value, max: Value): boolean {
  const [low, high] = [compareValues(min, value), compareValues(max, value)];
  return { "<": low < 0, "<=": low <= 0, "=": low <= 0 && high >= 0, ">=": high >= 0, ">": high > 0 }[operator];
}
