/** The record that defines an aggregate. It has no code, only expressions that are bound like those of a query. */

import type { DataType } from "../../core/types/types.ts";
import type { CallSyntax, Syntax } from "../../frontend/syntax/expression.ts";
import type { Callable, CallSite, Details, Documentation, FunctionBase, Signature } from "../functions/record.ts";

/** SQL text, or the tree that a front end made. */
export type FormulaExpression = string | Syntax;

/** One value that is kept for each group. Its expressions are implicitly cast to `type`. */
export interface SlotFormula {
  readonly type: DataType;
  /** A constant. */
  readonly initial: FormulaExpression;
  /** The value after a row, from the arguments and from the slots as they were before that row. */
  readonly update: FormulaExpression;
  /** The merged value of two states: `left.slot` is from the earlier rows, and `right.slot` from the later rows. */
  readonly merge: FormulaExpression;
  /** The slot keeps the least (-1) or greatest (1) of its one argument, and no other slot reads it, so rows may be deferred. */
  readonly extreme?: -1 | 1 | undefined;
}

export interface Formula {
  /** The names of the arguments in `update`. Further arguments are constants that only `define` reads. */
  readonly args: readonly string[];
  /** By default, a row is skipped if any argument is null. */
  readonly acceptsNulls?: boolean;
  /** The answer depends on the order of the rows, beyond rounding. */
  readonly ordered?: boolean;
  /** The aggregate cannot merge, so its `merge` expressions must never run. */
  readonly unmergeable?: boolean;
  /** Slots that are equal, in one aggregate or in several, are kept once. */
  readonly slots: Readonly<Record<string, SlotFormula>>;
  /** Computes the result from the slots. More rows may follow, so it must not mutate them. */
  readonly result: FormulaExpression;
  /** Functions that only these expressions can call. One name must mean one computation in every formula. */
  readonly functions?: readonly Callable[];
}

export interface AggregateOverload extends Signature {
  /** This overload's arguments come from a clause, through `argumentsOf`. A call cannot pass them directly. */
  readonly fromClause?: boolean;
  define(site: CallSite): Formula;
}

/** Gives an expression's default column name. */
export type Describe = (syntax: Syntax) => string;

export interface AggregateCallable extends FunctionBase {
  readonly aggregate: true;
  /** Turns WITHIN GROUP and IGNORE NULLS into plain arguments. An aggregate without this refuses both. */
  argumentsOf?(call: CallSyntax): readonly Syntax[];
  /** Spark's name for an unaliased call, without its FILTER, where that is not `name(DISTINCT args)`. */
  callName?(call: CallSyntax, describe: Describe): string;
  /** Overloads are matched by the same rules as those of a scalar function. */
  readonly overloads: readonly AggregateOverload[];
}

export type AggregateFunction = AggregateCallable & Documentation;

/** The record of an aggregate that takes one argument, `x`, and no clause. */
export function ofColumn(name: string, overloads: AggregateOverload[], details: Details): AggregateFunction {
  return { name, aggregate: true, params: ["x"], ...details, overloads };
}
