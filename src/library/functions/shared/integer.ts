/** Arithmetic on integers, which serves every integral type and the unscaled values of decimals. */

import { code } from "../../../core/code/code.ts";
import { INT32, type Range, within } from "../../../core/types/range.ts";
import { type DataType, isLong } from "../../../core/types/types.ts";
import { arithmeticOverflow } from "../../../core/values/ansi-errors.ts";
import type { Emit, Form, Operation } from "../../expr/operation.ts";
import { bitsOf, emitWrap, fits, fromBigint, toBigint } from "./exact.ts";
import { type Mode, orFail } from "./null-or-fail.ts";

/** A function from integers to an integer, as if nothing could overflow. */
export interface IntegerRule {
  evaluate(...args: bigint[]): bigint;
  /** On bigints. */
  readonly wide: Emit;
  /** On numbers. It is exact wherever the result is a safe integer, but may give -0. */
  readonly narrow: Emit;
  /** The low 32 bits of the result, where truncating `narrow` would not give them. */
  readonly int32?: Emit;
  range(...args: Range[]): Range;
  /** Whether `narrow` can give -0 for these ranges. */
  canBeNegativeZero?(...args: Range[]): boolean;
}

/** Applies the rule without an overflow check, for a long type that holds every result. */
export function unchecked(rule: IntegerRule, returns: DataType): Operation {
  return { returns, evaluate: rule.evaluate, emit: rule.wide, bounded: (...args) => narrowForm(rule, args as Range[]) };
}

/** The rule in an integral type, where a result that overflows wraps, fails or is null, as `mode` says. */
export function checked(rule: IntegerRule, returns: DataType, mode: Mode): Operation {
  const wrapped: Emit = isLong(returns)
    ? (...args) => code`BigInt.asIntN(64, ${rule.wide(...args)})`
    : (...args) => emitWrap((rule.int32 ?? rule.narrow)(...args), returns);
  const exact = isLong(returns) ? rule.wide : rule.narrow;
  const operation: Operation = {
    ...unchecked(rule, returns),
    evaluate(...args) {
      const result = rule.evaluate(...args.map(toBigint));
      if (mode === "legacy") return fromBigint(BigInt.asIntN(bitsOf(returns), result), returns);
      return fits(result, returns) ? fromBigint(result, returns) : null;
    },
    emit: wrapped,
    emitNull: mode === "legacy" ? undefined : (...args) => code`(${wrapped(...args)}) !== (${exact(...args)})`,
  };
  return mode === "ansi" ? orFail(operation, arithmeticOverflow, returns) : operation;
}

function narrowForm(rule: IntegerRule, args: Range[]): Form {
  const range = rule.range(...args);
  if (within(range, INT32)) {
    return { range, emit: rule.int32 ?? ((...values) => code`(${rule.narrow(...values)}) | 0`) };
  }
  const withoutNegativeZero: Emit = (...values) => code`${rule.narrow(...values)} + 0`;
  return { range, emit: rule.canBeNegativeZero?.(...args) ? withoutNegativeZero : rule.narrow };
}
