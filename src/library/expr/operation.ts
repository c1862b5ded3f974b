/** An operation is one overload of one function, for known argument types and a known mode. */

import type { Code } from "../../core/code/code.ts";
import type { Range } from "../../core/types/range.ts";
import type { DataType, Value } from "../../core/types/types.ts";

/** One way to write an operation as code. Each argument is a variable or a literal, so it may be used twice. */
/** Takes many of a group's values into its state at once. It may keep the array. */
export type AddAll = (state: never, values: Float64Array) => Value;

export interface Form {
  /** One JavaScript expression. Booleans are `true` and `false`; an integer is never -0. */
  emit(...args: Code[]): Code;
  /** A condition under which the result is null and `emit` is not run. Unlike `nullable`, it boxes no number. */
  emitNull?(...args: Code[]): Code;
  /** `emit` does no harm where `emitNull` holds, so no branch need skip it. V8 boxes a bigint that crosses one. */
  readonly total?: boolean;
  /** `emit` may give `null`. */
  readonly nullable?: boolean;
  /** `emit` may throw a `SinterError`. The engines add the place. */
  readonly fails?: boolean;
  /** Bounds on the result. A long result is a number if this is given, and a bigint otherwise. */
  readonly range?: Range | undefined;
}

/**
 * Arguments are evaluated in order, and the first null makes the result null, so `evaluate` and `emit` see no nulls.
 * The operation's own form takes long arguments as bigints.
 */
export interface Operation extends Form {
  readonly returns: DataType;
  /** Values in, value out. It is the oracle's answer, so it is written plainly and never derived from `emit`. */
  evaluate(...args: Value[]): Value;
  /**
   * A faster form for arguments with these ranges, or undefined if they allow none. It is tried when every long
   * argument is narrow, and takes those as numbers. It is dropped if its range does not fit both the result type and a
   * JavaScript number, so it need not check for overflow. A boolean range of one value decides the operation outright.
   * Integers, dates and booleans always have a range; floats and doubles may have one; other types have none.
   */
  bounded?(...ranges: (Range | undefined)[]): Form | undefined;
  /** Every argument is evaluated, and a null one is passed as `null`. */
  readonly acceptsNulls?: boolean;
  /** Arguments are evaluated from the last to the first, as Spark does for division. */
  readonly lastFirst?: boolean;
  /** It may have effects, so it is never folded, cached, or run on a row that a filter or a branch keeps from it. */
  readonly impure?: boolean;
  /** The name of the caller's own function that it runs. Whatever that throws becomes an error that names it. */
  readonly callee?: string;
  /** It adds a double to a collection, and this helper of `runtime/` adds many, so a slot may take them in later. */
  readonly addAll?: AddAll | undefined;
  /** It is `a + b`, but for rounding and wherever that sum is within this type, so a slot may add it up in parts. */
  readonly additive?: boolean;
}
