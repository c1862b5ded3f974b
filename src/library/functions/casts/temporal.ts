/** Casts between dates, timestamps and numbers. A number stands for seconds since 1970. */

import { code } from "../../../core/code/code.ts";
import { range, SAFE, within } from "../../../core/types/range.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimal,
  isIntegral,
  isLong,
  TIMESTAMP,
} from "../../../core/types/types.ts";
import { castInvalidInput, castOverflow } from "../../../core/values/ansi-errors.ts";
import { DAY, SECOND } from "../../../core/values/clock.ts";
import { powerOfTen } from "../../../core/values/decimal.ts";
import type { Emit, Form, Operation } from "../../expr/operation.ts";
import { limitsOf, scaleOf, toBigint } from "../shared/exact.ts";
import { floating } from "../shared/floating.ts";
import { OVERFLOW, onOverflow, sumOfUnits, wholeUnits } from "../shared/instants.ts";
import { type Mode, nullWhen, orFail } from "../shared/null-or-fail.ts";
import { exactToExact } from "./exact.ts";
import { floatingToFloating, floatingToIntegral, NOT_FINITE } from "./floating.ts";

export const dateToTimestamp = (mode: Mode): Operation =>
  onOverflow(sumOfUnits([DATE], [DAY]), mode === "try" ? null : OVERFLOW);

export const timestampToDate = (): Operation => wholeUnits(DAY, DATE);

/** Without ANSI a date can be cast to a number or a boolean, and the answer is always null. */
export const dateToNull = (to: DataType): Operation => ({
  returns: to,
  evaluate: () => null,
  emit: () => code`null`,
  nullable: true,
});

/** A value that does not fit is null. */
export function timestampToNumber(to: DataType): Operation {
  if (isIntegral(to)) return chain(wholeUnits(SECOND, BIGINT), exactToExact(BIGINT, to, false));
  if (to.kind === "decimal") return exactToExact(decimal(19, 6), to, false);
  return chain(FRACTIONAL_SECONDS, floatingToFloating(to));
}

const FRACTIONAL_SECONDS: Operation = {
  returns: DOUBLE,
  evaluate: (micros: bigint) => Number(micros) / SECOND,
  emit: (micros) => code`Number(${micros}) / ${SECOND}`,
  bounded: (x) => x && { emit: (micros) => code`${micros} / ${SECOND}`, range: range(x.min / SECOND, x.max / SECOND) },
};

export function numberToTimestamp(from: DataType, mode: Mode): Operation {
  if (from.kind === "boolean") return { ...exactToExact(from, BIGINT, false), returns: TIMESTAMP };
  if (isIntegral(from)) return integralToTimestamp(from);
  if (from.kind === "decimal") return decimalToTimestamp(from);
  const micros = floating({
    evaluate: (x) => x * SECOND,
    emit: (x) => code`${x} * ${SECOND}`,
    range: ({ min, max }) => range(min * SECOND, max * SECOND),
  });
  const finite = { ...chain(micros, floatingToIntegral(BIGINT, mode === "legacy")), returns: TIMESTAMP };
  if (mode !== "ansi") return nullWhen(NOT_FINITE, finite);
  const conversion = { from, to: TIMESTAMP };
  return orFail(nullWhen(NOT_FINITE, orFail(finite, castOverflow, conversion)), castInvalidInput, conversion);
}

/** In every mode, this cast saturates at the ends of the timestamp range. */
function integralToTimestamp(from: DataType): Operation {
  const exact = sumOfUnits([from], [SECOND]);
  const [min, max] = limitsOf(BIGINT);
  const { emit, emitNull } = exact as Required<Operation>;
  return {
    returns: TIMESTAMP,
    evaluate: (x) => exact.evaluate(x) ?? (toBigint(x) < 0n ? min : max),
    emit: isLong(from) ? (x) => code`${emitNull(x)} ? (${x} < 0n ? ${min} : ${max}) : ${emit(x)}` : emit,
    bounded: exact.bounded,
  };
}

/** In every mode, this cast truncates to microseconds and wraps on overflow. */
function decimalToTimestamp(from: DataType): Operation {
  const surplus = scaleOf(from) - 6;
  if (surplus >= 0) return { ...exactToExact(decimal(38, surplus), BIGINT, true), returns: TIMESTAMP };
  const factor = powerOfTen(-surplus);
  return {
    returns: TIMESTAMP,
    evaluate: (x: bigint) => BigInt.asIntN(64, x * factor),
    emit: (x) => code`BigInt.asIntN(64, ${x} * ${factor})`,
    bounded: sumOfUnits([from], [Number(factor)]).bounded,
  };
}

/** Composes two operations. `first` must never return null or fail. */
function chain(first: Operation, second: Operation): Operation {
  const joined = (inner: Form, outer: Form): Form => {
    const operand: Emit = (x) => code`(${inner.emit(x)})`;
    const { emit, emitNull } = outer;
    return { ...outer, emit: (x) => emit(operand(x)), emitNull: emitNull && ((x) => emitNull(operand(x))) };
  };
  return {
    ...joined(first, second),
    returns: second.returns,
    evaluate: (x) => second.evaluate(first.evaluate(x)),
    bounded(bounds) {
      const inner = first.bounded?.(bounds);
      if (!inner?.range || !within(inner.range, SAFE)) return undefined;
      const outer = second.bounded?.(inner.range);
      return outer && joined(inner, outer);
    },
  };
}
