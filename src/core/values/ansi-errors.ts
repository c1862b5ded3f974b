/** The errors of ANSI mode. Each function takes a detail that is fixed at bind time, then the call's arguments. */

import { SinterError } from "../errors.ts";
import { type DataType, typeName, type Value } from "../types/types.ts";
import { exceedsDecimals, formatDecimal, readNumeral } from "./decimal.ts";

export interface Conversion {
  readonly from: DataType;
  readonly to: DataType;
}

const ZERO_HINT = "Test the divisor first, or turn `ansi` off to get NULL.";
const CAST_HINT = "Use TRY_CAST to get NULL instead.";

export function divideByZero(): never {
  throw new SinterError("DIVIDE_BY_ZERO", "Division by zero.", { hint: ZERO_HINT });
}

export function remainderByZero(): never {
  throw new SinterError("REMAINDER_BY_ZERO", "Remainder by zero.", { hint: ZERO_HINT });
}

export function arithmeticOverflow(type: DataType, ...operands: Value[]): never {
  const isShort = type.kind === "tinyint" || type.kind === "smallint";
  throw new SinterError(
    isShort && operands.length === 2 ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW",
    `The result for ${operands.join(" and ")} overflows ${typeName(type)}.`,
    { hint: "Cast to a wider type first, or turn `ansi` off to let it wrap." },
  );
}

export function castOverflow({ from, to }: Conversion, value: Value): never {
  const code = to.kind === "decimal" ? "NUMERIC_VALUE_OUT_OF_RANGE" : "CAST_OVERFLOW";
  throw new SinterError(code, `${show(value, from)} does not fit ${typeName(to)}.`, {
    hint: "Cast to a wider type, or use TRY_CAST to get NULL instead.",
  });
}

export function castInvalidInput({ from, to }: Conversion, text: Value): never {
  const numeral = to.kind === "decimal" && readNumeral(text as string);
  if (!numeral) {
    const reason = `${show(text, from)} is not a valid ${typeName(to)}.`;
    throw new SinterError("CAST_INVALID_INPUT", reason, { hint: CAST_HINT });
  }
  if (!exceedsDecimals(numeral)) return castOverflow({ from, to }, text);
  const reason = `${show(text, from)} has too many digits for any decimal.`;
  throw new SinterError("NUMERIC_OUT_OF_SUPPORTED_RANGE", reason, { hint: CAST_HINT });
}

function show(value: Value, type: DataType): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  return type.kind === "decimal" ? formatDecimal(BigInt(value as number | bigint), type.scale) : String(value);
}
