/** What an aggregate's record holds: no code of its own, only expressions that are bound like a query's. */

import type { DataType } from "../../core/types/types.ts";
import type { CallSyntax, Syntax } from "../../frontend/syntax/expression.ts";
import type { CallSite, Described, ScalarFunction, Signature } from "../functions/record.ts";

/** SQL text, or the tree that a front end made. */
export type FormulaExpression = string | Syntax;

/** One value that is kept for each group. Its expressions are implicitly cast to `type`. */
export interface SlotFormula {
  readonly type: DataType;
  /** A constant. */
  readonly initial: FormulaExpression;
  /** The value after a row, from the arguments and from the slots as they were before that row. */
  readonly update: FormulaExpression;
  /** The value for two runs of rows, from the earlier run's `left.slot` and the later run's `right.slot`. */
  readonly merge: FormulaExpression;
}

export interface Formula {
  /** What `update` calls the arguments. Arguments past these, which `define` has read as constants, are dropped. */
  readonly args: readonly string[];
  /** By default a row in which any argument is null is passed over. */
  readonly acceptsNulls?: boolean;
  /** The answer depends on the order of the rows, beyond rounding. */
  readonly ordered?: boolean;
  /** Its `merge` expressions must never run. */
  readonly unmergeable?: boolean;
  /** Slots that are equal, in one aggregate or in several, are kept once. */
  readonly slots: Readonly<Record<string, SlotFormula>>;
  /** The answer, from the slots. It may be evaluated again after further rows, so it must change none. */
  readonly result: FormulaExpression;
  /** Functions that only these expressions can call. One name must mean one computation in every formula. */
  readonly functions?: readonly Pick<ScalarFunction, "name" | "overloads">[];
}

export interface AggregateOverload extends Signature {
  /** Only `argumentsOf` makes these arguments, from a clause. A call cannot write them. */
  readonly fromClause?: boolean;
  define(site: CallSite): Formula;
}

/** Gives an expression's default column name. */
export type Describe = (syntax: Syntax) => string;

export interface AggregateFunction extends Described {
  readonly aggregate: true;
  /** Turns WITHIN GROUP and IGNORE NULLS into plain arguments. An aggregate without this refuses both. */
  argumentsOf?(call: CallSyntax): readonly Syntax[];
  /** Spark's name for an unaliased call, without its FILTER, where that is not `name(DISTINCT args)`. */
  callName?(call: CallSyntax, describe: Describe): string;
  /** Matched as a scalar function's are. */
  readonly overloads: readonly AggregateOverload[];
}
