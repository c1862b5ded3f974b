import { type DataType, isFloating } from "./types.ts";

/**
 * Finite, inclusive bounds on the values of a column or an expression, nulls aside. Booleans count as 0 and 1, and a
 * decimal as its unscaled integer. A float or double that has a range is never NaN or infinite.
 */
export interface Range {
  readonly min: number;
  readonly max: number;
}

export const range = (min: number, max: number): Range => ({ min, max });

/** The integers that a JavaScript number holds exactly. */
export const SAFE = range(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const INT32 = range(-(2 ** 31), 2 ** 31 - 1);

export const within = (inner: Range, outer: Range): boolean => inner.min >= outer.min && inner.max <= outer.max;
export const includes = ({ min, max }: Range, value: number): boolean => min <= value && value <= max;
export const magnitude = ({ min, max }: Range): number => Math.max(-min, max);

export const union = (a: Range, b: Range): Range => range(Math.min(a.min, b.min), Math.max(a.max, b.max));
export const plus = (a: Range, b: Range): Range => range(a.min + b.min, a.max + b.max);
export const minus = (a: Range, b: Range): Range => range(a.min - b.max, a.max - b.min);

export function times(a: Range, b: Range): Range {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  return range(Math.min(...corners) + 0, Math.max(...corners) + 0);
}

/** The range of all values of a type, or undefined if JavaScript numbers cannot hold them all exactly. */
export function rangeOfType(type: DataType): Range | undefined {
  switch (type.kind) {
    case "boolean":
      return range(0, 1);
    case "tinyint":
      return range(-128, 127);
    case "smallint":
      return range(-32768, 32767);
    case "int":
    case "date":
      return INT32;
    case "decimal":
      return type.precision <= 15 ? range(1 - 10 ** type.precision, 10 ** type.precision - 1) : undefined;
    default:
      return undefined;
  }
}

/** Whether values of this type and range are all 32-bit integers. */
export const fitsInt32 = (type: DataType, bounds: Range | undefined): boolean =>
  bounds !== undefined && within(bounds, INT32) && !isFloating(type);

export const FINITE: Range = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE };
