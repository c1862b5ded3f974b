/** What a query needs from a file, whatever its format. */

import type { Batch } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";

export interface FileSource {
  /** A format that does not state its types guesses them from its first rows, and revises them as it reads on. */
  readonly fields: readonly Field[];

  /**
   * Reads from the start, or one part. Only the named columns are converted, and the others are missing from each batch.
   * @throws {TypesRevised} when the batches so far were read with the wrong types. `fields` then has better ones.
   */
  batches(columns: readonly string[], part?: Part): AsyncIterable<Batch>;

  /** Reads as much as it takes to make the types of the named columns final, and says whether any changed. */
  settle(columns: readonly string[]): Promise<boolean>;

  /** What the user should know about how the named columns were read. */
  warnings(columns: readonly string[]): string[];

  /** Set by the formats that are read as a run of bytes. */
  readonly reading?: ReadState | undefined;

  /** Set where parts can be read on their own. */
  readonly splitting?: Splitting | undefined;

  /** Set by the formats that infer their types. */
  readonly inference?: Inference | undefined;

  /** Set where a column can first appear late, as in JSON: tells a reader that wants this one to start again. */
  readonly lateColumn?: ((name: string) => TypesRevised) | undefined;

  /** Lets go of a pipe that was not read to its end. */
  close?(): void;
}

/** From one boundary of a `Splitting` up to another. Its ends count as boundaries. */
export interface Part {
  readonly from: number;
  readonly to: number;
}

export interface Splitting {
  /** In bytes of text, or in what takes about as long to read. */
  readonly size: number;
  readonly files: number;
  /** A place near `position` where one part may end and the next begin. */
  boundary(position: number): Promise<number>;
}

export interface ReadState {
  /** How far the latest pass has come, in bytes as they are stored. */
  readonly bytes: number;
  /** Unknown for a pipe. */
  readonly totalBytes: number | undefined;
  /** Whether another pass is possible now. A pipe allows one only while little of it has been read. */
  readonly canRestart: boolean;
}

export interface Inference {
  /** Whether the column has shown no value so far, so that its type says nothing. */
  isBlank(column: string): boolean;
  /** Reads the column as it is written from now on. */
  keepAsText(column: string): void;
  /** Reads the column's fractions as decimals from now on, if they allow it, and says whether its type changed. */
  keepExact(column: string): boolean;
}

/** Tells a reader of `FileSource.batches` to start again. Its message says what was met, and where. */
export class TypesRevised extends Error {
  readonly #flag: string;

  /** `flag` would have made the first reading right. */
  constructor(surprise: string, flag: string) {
    super(surprise);
    this.#flag = flag;
  }

  /** The error for a reader that cannot start again. */
  refusal(obstacle: string): SinterError {
    return new SinterError("SCHEMA_CHANGED", `${this.message}, and ${obstacle}.`, { hint: `Pass ${this.#flag}.` });
  }
}
