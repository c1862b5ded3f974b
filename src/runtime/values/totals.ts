import { SinterError } from "../../errors.ts";
import { type DataType, typeName } from "../../types/types.ts";

export function totalOverflow(type: DataType): never {
  throw new SinterError("ARITHMETIC_OVERFLOW", `The aggregate's result overflows ${typeName(type)}.`, {
    hint: "Cast its argument to double, or turn `ansi` off.",
  });
}

export function multiplyOrNull(a: bigint, b: bigint): bigint | null {
  return BigInt.asIntN(64, a * b) === a * b ? a * b : null;
}
