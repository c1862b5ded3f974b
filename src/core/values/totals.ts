import { SinterError } from "../errors.ts";
import { type DataType, MAX_PRECISION, typeName, type Value } from "../types/types.ts";
import { divideRounded, powerOfTen } from "./decimal.ts";

export function totalOverflow(type: DataType): never {
  throw new SinterError("ARITHMETIC_OVERFLOW", `The aggregate's result overflows ${typeName(type)}.`, {
    hint: "Cast its argument to double, or turn `ansi` off.",
  });
}

/** Spark has one code for a total that no decimal holds, and another for a mean that outgrows `type` though its total fits. */
export function meanOverflow(type: DataType, total: Value): never {
  const limit = powerOfTen(MAX_PRECISION);
  if ((total as bigint) <= -limit || (total as bigint) >= limit) return totalOverflow(type);
  throw new SinterError("NUMERIC_VALUE_OUT_OF_RANGE", `The mean does not fit ${typeName(type)}.`, {
    hint: "Cast its argument to double, or use try_avg to get NULL instead.",
  });
}

/** `total * factor / count`, rounded half away from zero, or null unless its size is below `limit`. */
export function shareOfTotal(total: bigint, count: bigint, factor: bigint, limit: bigint): bigint | null {
  const share = divideRounded(total * factor, count);
  return -limit < share && share < limit ? share : null;
}
