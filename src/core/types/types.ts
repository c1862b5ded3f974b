/** SQL data types, and how the engines represent their values. */

export type IntegralKind = "tinyint" | "smallint" | "int" | "bigint";

/**
 * The types that take no parameters. `void` is the type of a bare NULL, and `opaque` is an aggregate's internal state.
 * An `interval` is a constant that the binder folds into date arithmetic, so it never reaches an engine.
 */
export type SimpleKind =
  IntegralKind | "boolean" | "float" | "double" | "string" | "date" | "timestamp" | "interval" | "void" | "opaque";

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export type DataType =
  | { readonly kind: SimpleKind }
  | DecimalType
  | { readonly kind: "array"; readonly element: DataType }
  | { readonly kind: "map"; readonly key: DataType; readonly value: DataType };

export type Kind = DataType["kind"];

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

/**
 * A value inside the engines:
 * - boolean: a boolean; string: a string;
 * - tinyint, smallint, int, float, double: a number (an integer is never -0);
 * - date: a number of days since 1970;
 * - bigint, decimal (unscaled) and timestamp (microseconds since 1970): a bigint;
 * - array: an array of values; map: a `Map` of values; interval: an `Interval`; opaque: any object.
 */
export type Value = null | boolean | number | bigint | string | object;

export const BOOLEAN: DataType = { kind: "boolean" };
export const TINYINT: DataType = { kind: "tinyint" };
export const SMALLINT: DataType = { kind: "smallint" };
export const INT: DataType = { kind: "int" };
export const BIGINT: DataType = { kind: "bigint" };
export const FLOAT: DataType = { kind: "float" };
export const DOUBLE: DataType = { kind: "double" };
export const STRING: DataType = { kind: "string" };
export const DATE: DataType = { kind: "date" };
export const TIMESTAMP: DataType = { kind: "timestamp" };
export const INTERVAL: DataType = { kind: "interval" };
export const VOID: DataType = { kind: "void" };
export const OPAQUE: DataType = { kind: "opaque" };

export const MAX_PRECISION = 38;

export const decimal = (precision: number, scale: number): DecimalType => ({ kind: "decimal", precision, scale });
export const arrayOf = (element: DataType): DataType => ({ kind: "array", element });
export const mapOf = (key: DataType, value: DataType): DataType => ({ kind: "map", key, value });

/** The type as Spark SQL prints it. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    default:
      return type.kind;
  }
}

export const sameType = (a: DataType, b: DataType): boolean =>
  a === b || (a.kind === b.kind && typeName(a) === typeName(b));

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export const isIntegral = (type: DataType): type is { readonly kind: IntegralKind } => type.kind in INTEGRAL_BITS;
export const isFloating = ({ kind }: DataType): boolean => kind === "float" || kind === "double";
export const isNumeric = (type: DataType): boolean => isIntegral(type) || isFloating(type) || type.kind === "decimal";

/** Whether values of the type can be compared, sorted and grouped. */
export const isOrdered = ({ kind }: DataType): boolean =>
  kind !== "array" && kind !== "map" && kind !== "opaque" && kind !== "interval";

/**
 * Whether the type's values are integers that may be too long for a JavaScript number. The interpreter holds them as
 * bigints. Generated code and columns hold them as numbers (*narrow*) whenever a `Range` shows that to be exact, and
 * otherwise as bigints (*wide*).
 */
export const isLong = ({ kind }: DataType): boolean => kind === "bigint" || kind === "decimal" || kind === "timestamp";
