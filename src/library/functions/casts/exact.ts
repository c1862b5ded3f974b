/** Casts from booleans, integers and decimals to other numbers. */

import { type Code, code } from "../../../core/code/code.ts";
import { magnitude, type Range, range } from "../../../core/types/range.ts";
import { type DataType, isLong } from "../../../core/types/types.ts";
import { decimalToDouble, divideRounded, divideRoundedNarrow, powerOfTen } from "../../../core/values/decimal.ts";
import { decimalToFloat } from "../../../core/values/floating.ts";
import type { Form, Operation } from "../../expr/operation.ts";
import { bitsOf, emitWrap, fits, fromBigint, limitsOf, scaleOf, toBigint } from "../shared/exact.ts";

const asBigint = (value: Code, type: DataType): Code => (isLong(type) ? value : code`BigInt(${value})`);
const asNumber = (value: Code, type: DataType): Code => (type.kind === "boolean" ? code`+${value}` : value);

/** To an integer or a decimal. A value that does not fit is null, unless it `wraps`. */
export function exactToExact(from: DataType, to: DataType, wraps: boolean): Operation {
  const rescale = rescaling(from, to);
  const [min, max] = limitsOf(to);
  const alwaysFits = limitsOf(from).every((limit) => fits(rescale.evaluate(limit), to));
  const wide = (x: Code) => rescale.wide(asBigint(x, from));
  const narrow = (x: Code) => rescale.narrow(asNumber(x, from));
  return {
    returns: to,
    evaluate(value) {
      const unscaled = rescale.evaluate(toBigint(value));
      if (wraps) return fromBigint(BigInt.asIntN(bitsOf(to), unscaled), to);
      return fits(unscaled, to) ? fromBigint(unscaled, to) : null;
    },
    emit(x) {
      const result = wraps && !alwaysFits ? code`BigInt.asIntN(${bitsOf(to)}, ${wide(x)})` : wide(x);
      return isLong(to) ? result : code`Number(${result})`;
    },
    emitNull: wraps || alwaysFits ? undefined : (x) => code`${wide(x)} < ${min} || ${wide(x)} > ${max}`,
    bounded(bounds): Form | undefined {
      if (!bounds) return undefined;
      const ends = [bounds.min, bounds.max].map((end) => rescale.evaluate(BigInt(end)));
      const [low, high] = ends.map((end) => Math.max(Number(min), Math.min(Number(end), Number(max))));
      if (ends.every((end) => fits(end, to))) return { emit: narrow, range: range(low, high) };
      if (wraps) return { emit: (x) => emitWrap(narrow(x), to), range: range(Number(min), Number(max)) };
      const emitNull = (x: Code) => code`${narrow(x)} < ${Number(min)} || ${narrow(x)} > ${Number(max)}`;
      return { emit: narrow, emitNull, range: range(low, high) };
    },
  };
}

interface Rescaling {
  evaluate(unscaled: bigint): bigint;
  wide(unscaled: Code): Code;
  narrow(unscaled: Code): Code;
}

/** Digits that are lost are rounded into a decimal, and cut off from an integer. */
function rescaling(from: DataType, to: DataType): Rescaling {
  const shift = scaleOf(to) - scaleOf(from);
  const factor = powerOfTen(Math.abs(shift));
  if (shift === 0) return { evaluate: (x) => x, wide: (x) => x, narrow: (x) => x };
  if (shift > 0) {
    return {
      evaluate: (x) => x * factor,
      wide: (x) => code`${x} * ${factor}`,
      narrow: (x) => code`${x} * ${Number(factor)}`,
    };
  }
  if (to.kind === "decimal") {
    return {
      evaluate: (x) => divideRounded(x, factor),
      wide: (x) => code`${divideRounded}(${x}, ${factor})`,
      narrow: (x) => code`${divideRoundedNarrow}(${x}, ${Number(factor)})`,
    };
  }
  return {
    evaluate: (x) => x / factor,
    wide: (x) => code`${x} / ${factor}`,
    narrow: (x) => code`Math.trunc(${x} / ${Number(factor)}) + 0`,
  };
}

/** To the nearest float or double. */
export function exactToFloating(from: DataType, to: DataType): Operation {
  const scale = scaleOf(from);
  const factor = Number(powerOfTen(scale));
  const isFloat = to.kind === "float";
  const convert = isFloat ? decimalToFloat : decimalToDouble;
  // One division rounds correctly if the target type holds both of its operands exactly.
  const isDivisible = (bounds: Range) =>
    scale === 0 || (isFloat ? scale <= 10 && magnitude(bounds) <= 2 ** 24 : scale <= 22);
  const round = (x: number) => (isFloat ? Math.fround(x) : x);
  return {
    returns: to,
    evaluate: (x) => (scale === 0 && !isFloat ? Number(x) : convert(toBigint(x), scale)),
    emit: (x) => (scale === 0 && !isFloat ? code`Number(${x})` : code`${convert}(${asBigint(x, from)}, ${scale})`),
    bounded(bounds) {
      if (!bounds || !isDivisible(bounds)) return undefined;
      const quotient = (x: Code) => (scale === 0 ? asNumber(x, from) : code`${x} / ${factor}`);
      return {
        emit: isFloat ? (x) => code`Math.fround(${quotient(x)})` : quotient,
        range: range(round(bounds.min / factor), round(bounds.max / factor)),
      };
    },
  };
}
