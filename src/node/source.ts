/** What a query needs from a file, whatever its format. */

import type { Batch } from "../runtime/column.ts";
import type { Field } from "../types/types.ts";

export interface FileSource {
  /** A format that does not state its types guesses them from its first rows, and revises them as it reads on. */
  readonly fields: readonly Field[];

  /**
   * Reads from the start. Only the named columns are converted, and the others are missing from each batch.
   * @throws {TypesRevised} when the batches so far were read with the wrong types. `fields` then has better ones.
   */
  batches(columns: readonly string[]): AsyncIterable<Batch>;

  /** Reads as much as it takes to make the types of the named columns final, and says whether any changed. */
  settle(columns: readonly string[]): Promise<boolean>;

  /** What the user should know about how the named columns were read. */
  warnings(columns: readonly string[]): string[];
}

/** Tells a reader of `FileSource.batches` to start again. */
export class TypesRevised extends Error {}
