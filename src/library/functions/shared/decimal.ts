/**
 * Decimal arithmetic takes two steps. It computes the exact result in a type that is wide enough, and then casts that
 * to Spark's result type. The cast rounds, and handles overflow according to the mode.
 */

import { type DecimalType, decimal, MAX_PRECISION } from "../../../core/types/types.ts";
import type { Expr } from "../../expr/nodes.ts";
import type { CallSite } from "../record.ts";

export const decimalsOf = ({ types }: CallSite): readonly DecimalType[] => types as readonly DecimalType[];

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

/** Spark's result type for an exact type. If the precision is too high the scale is reduced, but not below six. */
export function adjusted(exact: DecimalType): DecimalType {
  if (exact.precision <= MAX_PRECISION) return exact;
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits(exact), Math.min(exact.scale, 6)));
}

/** The same value at a greater scale. */
export function upscale(site: CallSite, operand: Expr, scale: number): Expr {
  return site.cast(operand, decimal(wholeDigits(operand.type as DecimalType) + scale, scale));
}

/** The arguments at the greatest of their scales, where their unscaled values can be added and compared. */
export function aligned(site: CallSite): { readonly args: Expr[]; readonly scale: number } {
  const scale = Math.max(...decimalsOf(site).map((type) => type.scale));
  return { args: site.args.map((arg) => upscale(site, arg, scale)), scale };
}
