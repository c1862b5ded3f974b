/** An operation is one overload of one function, for known argument types and a known mode. */

import type { Heap } from "../../columns/utf8/heap.ts";
import { type Code, code, join } from "../../core/code/code.ts";
import type { Range } from "../../core/types/range.ts";
import type { DataType, Value } from "../../core/types/types.ts";

/** Adds many values to a group's state at once. The state may take ownership of the array. */
export type AddAll = (state: never, values: Float64Array) => Value;

export type Emit = (...args: Code[]) => Code;

/** One way to generate code for an operation. Each argument is a variable or a literal, so it may be used twice. */
export interface Form {
  /** One JavaScript expression. Booleans are `true` and `false`; an integer is never -0. */
  emit(...args: Code[]): Code;
  /** A condition under which the result is null and `emit` is skipped. Unlike `nullable`, this avoids boxing. */
  emitNull?(...args: Code[]): Code;
  /** `emit` is safe to run even where `emitNull` holds. This saves a branch, across which V8 would box a bigint. */
  readonly total?: boolean;
  /** `emit` may give `null`. */
  readonly nullable?: boolean;
  /** `emit` may throw a `SinterError`, to which the engines add the call's span. */
  readonly fails?: boolean;
  /** Bounds on the result. A long result is a number if this is given, and a bigint otherwise. */
  readonly range?: Range | undefined;
}

/** It takes the other arguments after the bytes. Those that are strings must be constant, and come as `Needle`s. */
export type OnBytes<Result> = (heap: Heap, start: number, end: number, ...rest: never[]) => Result;

/** Gives the result, or else the bounds of the part of the string that is the result. It cannot fail. */
export type ByteForm =
  { readonly value: OnBytes<Value> } | { readonly start: OnBytes<number>; readonly end: OnBytes<number> };

/**
 * Arguments are evaluated in order, and the first null makes the result null, so `evaluate` and `emit` see no nulls.
 * The operation's own form takes long arguments as bigints.
 */
export interface Operation extends Form {
  readonly returns: DataType;
  /** The interpreter's implementation. It is the oracle for `emit`, so write it plainly and independently. */
  evaluate(...args: Value[]): Value;
  /**
   * A faster form for arguments with these ranges, or undefined if they allow none. It is tried when every long
   * argument is narrow, and takes those as numbers. It is dropped if its range does not fit both the result type and a
   * JavaScript number, so it need not check for overflow. A boolean range of one value decides the operation outright.
   * Integers, dates and booleans always have a range; floats and doubles may have one; other types have none.
   */
  bounded?(...ranges: (Range | undefined)[]): Form | undefined;
  /** For a first argument that is held as UTF-8: the same computation on its bytes. */
  readonly onBytes?: ByteForm | undefined;
  /** It costs less than a branch that is mispredicted, although it takes an object. */
  readonly cheap?: boolean;
  /** Every argument is evaluated, and a null one is passed as `null`. */
  readonly acceptsNulls?: boolean;
  /** Arguments are evaluated from the last to the first, as Spark does for division. */
  readonly lastFirst?: boolean;
  /** The operation may have side effects, so it is never folded, cached, or run on a row that a condition excludes. */
  readonly impure?: boolean;
  /** The name of the user-defined function that the operation calls, for error messages. */
  readonly callee?: string;
  /** For an operation that adds one double to a collection: a bulk version, which lets the engine defer the adds. */
  readonly addAll?: AddAll | undefined;
  /** The operation is `a + b`, apart from rounding and overflow, so a slot may be summed in parts. */
  readonly additive?: boolean;
  /** For a comparison of `a` with `b`: whether it holds, given the sign of `a - b`. A scan can then skip rows by it. */
  readonly holds?: (order: number) => boolean;
}

/** An operation for which both engines call the same helper, passing the arguments and then `settings`. */
export function viaHelper(
  returns: DataType,
  helper: (...args: never[]) => Value,
  ...settings: (number | bigint | boolean)[]
): Operation {
  return {
    returns,
    evaluate: (...args) => helper(...([...args, ...settings] as never[])),
    emit: (...args) => code`${helper}(${join([...args, ...settings.map((setting) => code`${setting}`)])})`,
  };
}
