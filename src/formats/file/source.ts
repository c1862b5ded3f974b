/** What a query needs from a file, whatever its format. */

import type { Batch } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import type { Scan, ScanRequest } from "../../exec/scan.ts";

export type FileScan = Scan<AsyncIterable<Batch>>;

export interface FileSource {
  /**
   * A format that does not state its types infers them from its first rows, and revises them as it reads on. It may
   * also add columns at the end, but a column never changes its position.
   */
  readonly fields: readonly Field[];

  /**
   * The scan's batches have exactly the types that `fields` has when the read starts, and no null in a column that is
   * not nullable. A read throws `TypesRevised` if those types prove wrong, and `fields` then has better ones.
   */
  scan(request: ScanRequest): FileScan;

  /** Reads as much as it takes to make the types of the named columns final, and says whether any changed. */
  finalizeTypes(columns: readonly string[]): Promise<boolean>;

  /** What the user should know about how the named columns were read. */
  warnings(columns: readonly string[]): string[];

  /** Set by the text formats, which are read as a stream of bytes. */
  readonly readState?: ReadState | undefined;

  /** Set if a scan may have more than one split. */
  readonly splitting?: Splitting | undefined;

  /** Set by the formats that infer their types. */
  readonly inference?: Inference | undefined;

  /** Set where a column can first appear late, as in JSON: tells a reader that wants this one to start again. */
  readonly lateColumn?: ((name: string) => TypesRevised) | undefined;

  /** Lets go of a pipe that was not read to its end. */
  close?(): void;
}

/** What choosing a number of threads needs to know. */
export interface Splitting {
  /** Where the last split ends. It counts bytes of text, or units that take about as long to read. */
  readonly size: number;
  readonly files: number;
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

/** Tells the caller of a scan to start again. Its message says what was met, and where. */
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
