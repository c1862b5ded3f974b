import { SinterError } from "../../errors.ts";
import { type DataType, typeName } from "../../types/types.ts";
import { divideRounded } from "./decimal.ts";

export function totalOverflow(type: DataType): never {
  throw new SinterError("ARITHMETIC_OVERFLOW", `The aggregate's result overflows ${typeName(type)}.`, {
    hint: "Cast its argument to double, or turn `ansi` off.",
  });
}

/** `total * factor / count`, rounded half away from zero, or null unless its size is below `limit`. */
export function shareOfTotal(total: bigint, count: bigint, factor: bigint, limit: bigint): bigint | null {
  const share = divideRounded(total * factor, count);
  return -limit < share && share < limit ? share : null;
}
