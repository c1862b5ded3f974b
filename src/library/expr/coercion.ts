/** Spark's rules for implicit casts. */

import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimal,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  isOrdered,
  type Kind,
  MAX_PRECISION,
  type SimpleKind,
  STRING,
  sameType,
  TIMESTAMP,
  VOID,
} from "../../core/types/types.ts";

/** A family of types. An argument of the family keeps its own type; another is cast into it where Spark would. */
export type TypeClass = "integral" | "floating" | "decimal" | "numeric" | "ordered" | "array" | "any";

/** A type that the argument is implicitly cast to, or a family. */
export type Accepted = SimpleKind | TypeClass;

/** The type that all of `types` widen to, as the branches of a CASE do, or undefined if there is none. */
export function commonType(types: readonly DataType[], ansi: boolean): DataType | undefined {
  // Without ANSI, a string unifies types that have no other common type, so the fold must start with it.
  let common: DataType | undefined = !ansi && types.some(({ kind }) => kind === "string") ? STRING : VOID;
  for (const type of types) common &&= widerType(common, type, ansi);
  return common;
}

/** The type that an argument becomes in order to be `accepted`, or undefined if no implicit cast gets it there. */
export function implicitTarget(from: DataType, accepted: Accepted, ansi: boolean): DataType | undefined {
  const isVoid = from.kind === "void";
  const isUntyped = isVoid || from.kind === "string";
  switch (accepted) {
    case "any":
      return from;
    case "ordered":
      return isOrdered(from) ? from : undefined;
    case "array":
      return from.kind === "array" ? from : isVoid ? { kind: "array", element: VOID } : undefined;
    case "integral":
      return isIntegral(from) ? from : isVoid ? INT : undefined;
    case "numeric":
      return isNumeric(from) ? from : isUntyped ? DOUBLE : undefined;
    case "floating":
      return isFloating(from) ? from : isUntyped || isNumeric(from) ? DOUBLE : undefined;
    case "decimal":
      return isUntyped ? decimal(MAX_PRECISION, 18) : asDecimal(from);
    default: {
      if (from.kind === accepted) return from;
      const to = { kind: accepted };
      return isVoid || castsImplicitly(from, to, ansi) ? to : undefined;
    }
  }
}

/** The decimal type that stands for a numeric type. */
export const asDecimal = (type: DataType): DecimalType | undefined =>
  type.kind === "decimal" ? type : DECIMAL_FOR[type.kind];

const DECIMAL_FOR: Partial<Record<Kind, DecimalType>> = {
  tinyint: decimal(3, 0),
  smallint: decimal(5, 0),
  int: decimal(10, 0),
  bigint: decimal(20, 0),
  float: decimal(14, 7),
  double: decimal(30, 15),
};

const PRECEDENCE: readonly Kind[] = ["tinyint", "smallint", "int", "bigint", "float", "double"];

const isDatetime = ({ kind }: DataType): boolean => kind === "date" || kind === "timestamp";

function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (to.kind === "string") return isOrdered(from);
  if (from.kind === "string") return isNumeric(to) || isDatetime(to) || (ansi && to.kind === "boolean");
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function widerType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (b.kind === "void" || sameType(a, b)) return a;
  if (a.kind === "void") return b;
  if (a.kind === "string") return commonWithString(b, ansi);
  if (b.kind === "string") return commonWithString(a, ansi);
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b, ansi);
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP;
  if (a.kind !== "array" || b.kind !== "array") return undefined;
  const element = widerType(a.element, b.element, ansi);
  return element && { kind: "array", element };
}

function commonWithString(other: DataType, ansi: boolean): DataType | undefined {
  if (!isOrdered(other)) return undefined;
  if (!ansi) return other.kind === "boolean" ? undefined : STRING;
  return isIntegral(other) ? BIGINT : isNumeric(other) ? DOUBLE : other;
}

function widerNumber(a: DataType, b: DataType, ansi: boolean): DataType {
  if (a.kind !== "decimal" && b.kind !== "decimal") {
    const wider = PRECEDENCE.indexOf(a.kind) > PRECEDENCE.indexOf(b.kind) ? a : b;
    return ansi && wider.kind === "float" ? DOUBLE : wider;
  }
  const [left, right] = [a, b].map((type) => (isFloating(type) ? undefined : asDecimal(type)));
  if (!left || !right) return DOUBLE;
  // If the precision would exceed the maximum, the scale is reduced.
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return decimal(whole + scale, scale);
}
