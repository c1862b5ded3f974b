/** A query as the front ends write it: plain data, a chain of SELECT blocks over one source. */

import type { Span } from "../errors.ts";
import type { Syntax } from "../expr/syntax.ts";
import type { Field } from "../types/types.ts";

/** The one input. In the library its name is only a label; the command takes a quoted one as a path. */
export interface InputSource {
  readonly kind: "input";
  readonly name?: string;
  readonly alias?: string;
  /** Set by the builder, which is given its schema first. */
  readonly schema?: readonly Field[];
  readonly span?: Span | undefined;
}

export interface SubquerySource {
  readonly kind: "subquery";
  readonly query: Query;
  readonly alias?: string;
}

export type Source = InputSource | SubquerySource;

export type SelectItem =
  | { readonly kind: "expression"; readonly expr: Syntax; readonly alias?: string }
  | { readonly kind: "star"; readonly qualifier?: string; readonly span?: Span | undefined };

export interface SortItem {
  readonly expr: Syntax;
  readonly descending?: boolean;
  /** When left out, nulls are the smallest value. */
  readonly nullsFirst?: boolean;
}

/** One SELECT block. In `groupBy` and `orderBy`, an int literal is a position in `select`, counted from 1. */
export interface Query {
  readonly select: readonly SelectItem[];
  /** When left out, the block reads one row with no columns. */
  readonly from?: Source;
  readonly where?: Syntax;
  readonly groupBy?: readonly Syntax[];
  readonly having?: Syntax;
  readonly orderBy?: readonly SortItem[];
  readonly limit?: Syntax;
  readonly offset?: Syntax;
}

/** The input at the bottom of the chain, if the query reads one. */
export function inputOf(query: Query): InputSource | undefined {
  let source = query.from;
  while (source?.kind === "subquery") source = source.query.from;
  return source?.kind === "input" ? source : undefined;
}
