import { SinterError } from "../errors.ts";
import { type DataType, MAX_PRECISION, typeName, type Value } from "../types/types.ts";
import { divideRounded, powerOfTen } from "./decimal.ts";

export function totalOverflow(type: DataType): never {
  throw new SinterError("ARITHMETIC_OVERFLOW", `The aggregate's result overflows ${typeName(type)}.`, {
    hint: "Cast its argument to double, or turn `ansi` off.",
  });
}

/** Spark uses one error code if the sum overflows every decimal, and another if only the mean overflows `type`. */
export function meanOverflow(type: DataType, total: Value): never {
  const limit = powerOfTen(MAX_PRECISION);
  if ((total as bigint) <= -limit || (total as bigint) >= limit) return totalOverflow(type);
  throw new SinterError("NUMERIC_VALUE_OUT_OF_RANGE", `The mean does not fit ${typeName(type)}.`, {
    hint: "Cast its argument to double, or use try_avg to get NULL instead.",
  });
}

/** `total * factor / count`, rounded half away from zero, or null unless its size is below `limit`. */
export function divideTotal(total: bigint, count: bigint, factor: bigint, limit: bigint): bigint | null {
  const quotient = divideRounded(total * factor, count);
  return -limit < quotient && quotient < limit ? quotient : null;
}
