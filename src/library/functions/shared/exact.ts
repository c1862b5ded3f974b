/** Helpers for the exact types: booleans, integers and decimals. Each is a bounded integer with a scale. */

import { type Code, code } from "../../../core/code/code.ts";
import { type DataType, INTEGRAL_BITS, type IntegralKind, isLong, type Value } from "../../../core/types/types.ts";
import { powerOfTen } from "../../../core/values/decimal.ts";

export const scaleOf = (type: DataType): number => (type.kind === "decimal" ? type.scale : 0);
export const bitsOf = (type: DataType): number => INTEGRAL_BITS[type.kind as IntegralKind];

/** The least and the greatest unscaled value. */
export function limitsOf(type: DataType): readonly [min: bigint, max: bigint] {
  if (type.kind === "boolean") return [0n, 1n];
  if (type.kind === "decimal") return [1n - powerOfTen(type.precision), powerOfTen(type.precision) - 1n];
  const half = 1n << BigInt(bitsOf(type) - 1);
  return [-half, half - 1n];
}

export function fits(unscaled: bigint, type: DataType): boolean {
  const [min, max] = limitsOf(type);
  return min <= unscaled && unscaled <= max;
}

export const toBigint = (value: Value): bigint => BigInt(value as boolean | number | bigint);
export const fromBigint = (unscaled: bigint, type: DataType): Value => (isLong(type) ? unscaled : Number(unscaled));

/** Truncates a number and wraps it into an integral type of at most 32 bits. */
export function emitWrap(value: Code, type: DataType): Code {
  const spare = 32 - bitsOf(type);
  return spare === 0 ? code`(${value}) | 0` : code`(${value}) << ${spare} >> ${spare}`;
}
