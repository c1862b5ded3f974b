/** The record that defines a function. SQL, the typed builder, the reference page and the random tests all read it. */

import type { DataType, Value } from "../../core/types/types.ts";
import type { Accepted } from "../expr/coercion.ts";
import type { Expr } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";

export interface Signature {
  readonly args: readonly Accepted[];
  /** Any number of further arguments. */
  readonly rest?: Accepted;
  /** The positions of the arguments that must be constants. */
  readonly constants?: readonly number[];
  /**
   * The types to cast the arguments to before they are matched against `args`, or undefined if they do not fit.
   * It serves rules that look at several arguments together, such as "the widest of them".
   */
  coerce?(args: readonly Expr[], ansi: boolean): readonly DataType[] | undefined;
}

/** Lets a record build on other functions. The nodes use the query's ANSI mode and the span of the call. */
export interface Calls {
  readonly ansi: boolean;
  call(name: string, ...args: Expr[]): Expr;
  /** An explicit CAST, or with `orNull` a TRY_CAST. */
  cast(operand: Expr, type: DataType, orNull?: boolean): Expr;
  /** Applies an operation that has no record. `name` must be unique for its argument and result types. */
  apply(name: string, operation: Operation, ...args: Expr[]): Expr;
}

/** A call that matched a signature. */
export interface CallSite extends Calls {
  /** The arguments, already cast. */
  readonly args: readonly Expr[];
  readonly types: readonly DataType[];
  /** The argument's value if it is a constant, and otherwise undefined. */
  constant(position: number): Value | undefined;
}

/** An overload is one operation, or chooses one for the call, or rewrites the call into other functions. */
export type Overload = Signature &
  (Operation | { specialise(site: CallSite): Operation } | { expand(site: CallSite): Expr });

/** A query that the tests run, and its one value as `CAST(value AS string)` gives it, or "NULL". */
export type Example = readonly [sql: string, result: string];

/**
 * What only the generators and the tests read. The build removes these properties from the package, so text that is
 * written as their value never reaches a user's bundle.
 */
export interface Documentation {
  /** One sentence for the reference page, which calls the arguments by the names in `params`. */
  readonly summary: string;
  /** The arguments' names, as many as the longest overload has. */
  readonly params: readonly string[];
  /** For a scalar function an expression; for an aggregate, all that follows SELECT. */
  readonly examples: readonly Example[];
}

/** What scalar functions and aggregates have in common. */
export interface FunctionBase {
  /** In lower case. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /**
   * Spark's name for an unaliased call, where that is not `name(args)`. `name` is the spelling that was called, and
   * `bound` gives the arguments themselves, for a name that depends on their types.
   */
  columnName?(args: readonly string[], name: string, bound: () => readonly Expr[]): string;
}

export interface Callable extends FunctionBase {
  /** The overload that needs the fewest implicit casts wins, and among those the first. */
  readonly overloads: readonly Overload[];
}

export type ScalarFunction = Callable & Documentation;

/** What a function that makes a family of records leaves to each of them. */
export type Details = Omit<FunctionBase & Documentation, "name" | "params">;

/** How Spark names the column of an unaliased call. The usual ways follow. */
type ColumnName = (args: readonly string[], name: string) => string;

/** `(a + b)`. A longer chain nests to the left. */
export const infix =
  (operator: string): ColumnName =>
  (args) =>
    args.reduce((left, right) => `(${left} ${operator} ${right})`);

/** `(- a)` */
export const prefix =
  (operator: string): ColumnName =>
  ([operand]) =>
    `(${operator} ${operand})`;

/** `(a IS NULL)` */
export const postfix =
  (operator: string): ColumnName =>
  ([operand]) =>
    `(${operand} ${operator})`;

/** `SQRT(a)` */
export const upperCase: ColumnName = (args, name) => `${name.toUpperCase()}(${args.join(", ")})`;
