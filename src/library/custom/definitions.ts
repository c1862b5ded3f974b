/** The types of user-defined functions and aggregates. */

import type { ValueOfType } from "../../frontend/builder/typing/shape.ts";
import type { Syntax } from "../../frontend/syntax/expression.ts";

/** SQL text, `js("...")`, or an expression from the builder. */
export type ExpressionSource = string | { readonly syntax: Syntax };

export interface SlotSpec<E = ExpressionSource> {
  readonly type: string;
  /** A constant. */
  readonly initial: E;
  /** The value after a row, from the arguments and from the slots as they were before that row. */
  readonly update: E;
  /** The merged value of two states: `left.slot` is from the earlier rows, and `right.slot` from the later rows. */
  readonly merge: E;
}

interface Common<Nulls extends boolean> {
  /** The name to call in SQL. It overrides a built-in with the same name. */
  readonly name: string;
  /**
   * Whether to receive nulls. By default an aggregate skips a row with a null argument, and a function returns null.
   */
  readonly nulls?: Nulls;
}

export interface AggregateSpec<E = ExpressionSource> extends Common<boolean> {
  /** The arguments' names and types, in order. */
  readonly args: Readonly<Record<string, string>>;
  readonly slots: Readonly<Record<string, SlotSpec<E>>>;
  readonly result: E;
  /** The caller's functions that these expressions use. */
  readonly functions?: readonly FunctionDefinition[];
}

type Arguments<Args extends readonly string[], Nulls extends boolean> = {
  -readonly [Position in keyof Args]: ValueOfType<Args[Position]> | (true extends Nulls ? null : never);
};

/** A result may be in any form that is accepted as input for its type. */
type Returned<Type extends string, Value = ValueOfType<Type>> =
  | Value
  | (Value extends bigint ? number : Value extends Date ? string : never)
  | (Lowercase<Type> extends `dec${string}` ? number : Lowercase<Type> extends "date" ? Date : never)
  | null
  | undefined;

export interface FunctionSpec<Args extends readonly string[], Returns extends string, Nulls extends boolean>
  extends Common<Nulls> {
  readonly args: Args;
  readonly returns: Returns;
  evaluate(...args: Arguments<Args, Nulls>): Returned<Returns>;
}

export interface ReducerSpec<Args extends readonly string[], Returns extends string, Nulls extends boolean, State>
  extends Common<Nulls> {
  readonly args: Args;
  readonly returns: Returns;
  /** Creates the initial state of a group. */
  initial(): State;
  /** Returns the state after a row. It may mutate and return `state`. */
  update(state: State, ...args: Arguments<Args, Nulls>): State;
  /** Combines two states in row order. It may mutate `earlier`, but must not mutate or retain `later`. */
  merge?(earlier: State, later: State): State;
  /** By default the state is the result. */
  result?(state: State): Returned<Returns>;
}

/** A state that is not itself a value of the result's type needs a `result`. */
export type ResultIfNeeded<State, Returns extends string> = [State] extends [Returned<Returns>]
  ? unknown
  : { readonly result: unknown };

/** Plain data: it can be cloned, or sent to a worker. */
export interface AggregateDefinition extends AggregateSpec<string | Syntax> {
  readonly kind: "aggregate";
}

export interface FunctionDefinition<Returns extends string = string> extends Common<boolean> {
  readonly kind: "function";
  readonly args: readonly string[];
  readonly returns: Returns;
  evaluate(...args: never[]): unknown;
}

export interface ReducerDefinition<Returns extends string = string> extends Common<boolean> {
  readonly kind: "reducer";
  readonly args: readonly string[];
  readonly returns: Returns;
  initial(): unknown;
  update(state: never, ...args: never[]): unknown;
  merge?(earlier: never, later: never): unknown;
  result?(state: never): unknown;
}

export type Definition = AggregateDefinition | FunctionDefinition | ReducerDefinition;
