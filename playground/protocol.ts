/** The messages between the page and its worker. */

import type { ColumnSchema } from "../src/api/table.ts";
import type { Span } from "../src/core/errors.ts";

/** The worker keeps the table that it last loaded, and queries that. */
export type Request =
  { readonly kind: "load"; readonly file: File | undefined } | { readonly kind: "run"; readonly sql: string };

export interface Loaded {
  readonly kind: "loaded";
  readonly name: string;
  readonly rows: number;
  readonly schema: readonly ColumnSchema[];
  readonly warnings: readonly string[];
}

export interface Result {
  readonly kind: "result";
  readonly columns: readonly (ColumnSchema & { readonly isNumeric: boolean })[];
  readonly rows: number;
  /** The first rows, as text. */
  readonly cells: readonly (readonly (string | null)[])[];
  readonly plan: string;
  readonly source: string;
}

export interface Timing {
  readonly kind: "timing";
  readonly compiledMs: number;
  readonly interpretedMs: number;
  /** How the engines' answers differ, if they do. */
  readonly difference: string | undefined;
}

export interface Failure {
  readonly kind: "failure";
  readonly message: string;
  readonly span?: Span | undefined;
}

/** A load gives `Loaded`, and a run `Result` and then `Timing`. A failure ends either. */
export type Reply = Loaded | Result | Timing | Failure;
