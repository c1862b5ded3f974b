/** The syntax tree of expressions: plain data, with names unresolved and types unknown. */

import { SinterError, type Span } from "../../core/errors.ts";
import type { DataType, Value } from "../../core/types/types.ts";

interface HasSpan {
  readonly span?: Span | undefined;
}

export interface NameSyntax extends HasSpan {
  readonly kind: "name";
  readonly name: string;
  readonly qualifier?: string;
}

export interface LiteralSyntax extends HasSpan {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
}

export interface ParameterSyntax extends HasSpan {
  readonly kind: "parameter";
  readonly name: string;
}

/**
 * A function, an aggregate or an operator. Operators are functions under these names:
 * `+ - * / % div`, `unary-`, `positive`, `= <> <=> < <= > >=`, `and` and `or` (two or more operands), `not`,
 * `isnull`, `isnotnull`, `between(x, low, high)` and `in(x, ...list)`. `count(*)` is `count(1)`.
 */
export interface CallSyntax extends HasSpan {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly distinct?: boolean;
  readonly filter?: Syntax;
  /** The user-defined function that the builder's `call` was given. It is added to the query's `functions`. */
  readonly definition?: object;
  /** True for IGNORE NULLS, and false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortItem[];
}

export const literalSyntax = (type: DataType, value: Value): LiteralSyntax => ({ kind: "literal", type, value });

export const callSyntax = (name: string, ...args: Syntax[]): CallSyntax => ({ kind: "call", name, args });

/** The `name` of a call to a JavaScript operator or function. The space keeps it distinct from every SQL name. */
export const jsCallName = (spelling: string): string => `js ${spelling.toLowerCase()}`;

export interface SortItem {
  readonly expr: Syntax;
  readonly descending?: boolean;
  /** When left out, nulls are the smallest value. */
  readonly nullsFirst?: boolean;
}

export interface CastSyntax extends HasSpan {
  readonly kind: "cast";
  readonly operand: Syntax;
  readonly type: DataType;
  /** TRY_CAST: null wherever ANSI mode would fail. */
  readonly orNull?: boolean;
}

/** A searched CASE. `CASE x WHEN v` is written `WHEN x = v`, with the one node `x` in every branch. */
export interface CaseSyntax extends HasSpan {
  readonly kind: "case";
  readonly branches: readonly { readonly when: Syntax; readonly value: Syntax }[];
  readonly otherwise?: Syntax;
}

export type Syntax = NameSyntax | LiteralSyntax | ParameterSyntax | CallSyntax | CastSyntax | CaseSyntax;

export function childrenOfSyntax(node: Syntax): readonly Syntax[] {
  switch (node.kind) {
    case "call":
      return [...node.args, ...(node.filter ? [node.filter] : []), ...(node.withinGroup ?? []).map(({ expr }) => expr)];
    case "cast":
      return [node.operand];
    case "case":
      return [
        ...node.branches.flatMap(({ when, value }) => [when, value]),
        ...(node.otherwise ? [node.otherwise] : []),
      ];
    default:
      return [];
  }
}

/** How deep parentheses, calls, CASE, queries and types may nest, in every front end. */
export const MAX_NESTING = 200;

export function tooDeep(span?: Span): SinterError {
  return new SinterError("NESTING_TOO_DEEP", `This nests deeper than the limit of ${MAX_NESTING} levels.`, {
    span,
    hint: "Flatten it, or compute a part of it as a column of a query in FROM.",
  });
}
