/** Casts from floats and doubles to other numbers. */

import { code } from "../../../core/code/code.ts";
import { INT32, magnitude, type Range, range, rangeOfType, within } from "../../../core/types/range.ts";
import type { DataType, DecimalType } from "../../../core/types/types.ts";
import { doubleToDecimal, doubleToDecimalNarrow, powerOfTen } from "../../../core/values/decimal.ts";
import { doubleToBigint } from "../../../core/values/integer.ts";
import type { Emit, Operation } from "../../expr/operation.ts";
import { bitsOf, emitWrap, fits, limitsOf } from "../shared/exact.ts";
import { floating } from "../shared/floating.ts";
import { type Condition, nullWhen } from "../shared/null-or-fail.ts";

export const floatingToFloating = (to: DataType): Operation =>
  floating({ evaluate: (x) => x, emit: (x) => x, range: (x) => x }, to);

const truncated = ({ min, max }: Range): Range => range(Math.trunc(min) + 0, Math.trunc(max) + 0);

/** A value that does not fit is null. With `wraps`, it saturates at the limits of int or bigint, as in Java. */
export function floatingToIntegral(to: DataType, wraps: boolean): Operation {
  const [min, max] = limitsOf(to).map(Number);
  const isInside = (x: Range | undefined): x is Range => !!x && within(truncated(x), range(min, max));
  const saturating: Operation = {
    returns: to,
    evaluate(x: number) {
      if (to.kind === "bigint") return doubleToBigint(x);
      const int = Math.max(INT32.min, Math.min(INT32.max, Math.trunc(x) || 0));
      return Number(BigInt.asIntN(bitsOf(to), BigInt(int)));
    },
    emit(x) {
      if (to.kind === "bigint") return code`${doubleToBigint}(${x})`;
      return emitWrap(wraps ? code`Math.max(${INT32.min}, Math.min(${INT32.max}, ${x}))` : x, to);
    },
    bounded(bounds) {
      if (!isInside(bounds)) return undefined;
      const result = truncated(bounds);
      return { emit: (x) => (within(result, INT32) ? code`${x} | 0` : code`Math.trunc(${x}) + 0`), range: result };
    },
  };
  // The limits are compared as doubles, so 2^63 passes for a bigint, as it does in Spark.
  const overflows: Condition = {
    evaluate: (x: number) => !(Math.trunc(x) >= min && Math.trunc(x) <= max),
    emit: (x) => code`!(Math.trunc(${x}) >= ${min} && Math.trunc(${x}) <= ${max})`,
    bounded: (x) => (isInside(x) ? undefined : overflows.emit),
  };
  return wraps ? saturating : nullWhen(overflows, saturating);
}

export const NOT_FINITE: Condition = {
  evaluate: (x) => !Number.isFinite(x),
  emit: (x) => code`!Number.isFinite(${x})`,
  bounded: (x) => (x ? undefined : NOT_FINITE.emit),
};

/** For a finite value. One that does not fit is null. */
export function floatingToDecimal(to: DecimalType): Operation {
  const { scale } = to;
  // Rounding is monotonic, so one comparison with the first value that overflows detects every overflow.
  const edge = Number(`${limitsOf(to)[1]}.5e-${scale}`);
  const overflows: Emit = fits(doubleToDecimal(edge, scale), to)
    ? (x) => code`Math.abs(${x}) > ${edge}`
    : (x) => code`Math.abs(${x}) >= ${edge}`;
  return {
    returns: to,
    evaluate(x: number) {
      const unscaled = doubleToDecimal(x, scale);
      return fits(unscaled, to) ? unscaled : null;
    },
    emit: (x) => code`${doubleToDecimal}(${x}, ${scale})`,
    emitNull: overflows,
    bounded(bounds) {
      const emit: Emit = (x) => code`${doubleToDecimalNarrow}(${x}, ${scale}, ${Number(powerOfTen(scale))})`;
      if (bounds && magnitude(bounds) < edge) {
        const [min, max] = [bounds.min, bounds.max].map((end) => Number(doubleToDecimal(end, scale)));
        return { emit, range: range(min, max) };
      }
      const whole = rangeOfType(to);
      return whole && { emit, emitNull: overflows, range: whole };
    },
  };
}
