/** Formats values as text without losing precision. */

import { toJson } from "../../../core/external/values.ts";
import type { DataType, Value } from "../../../core/types/types.ts";
import { formatFloat } from "../../../core/values/floating.ts";
import { escapeControls } from "./escape.ts";

export function textOf(value: NonNullable<Value>, type: DataType): string {
  switch (type.kind) {
    case "float":
      return numberText(Number(formatFloat(value as number)));
    case "double":
      return numberText(value as number);
    case "array":
    case "map":
      return jsonOf(value, type);
    default:
      return String(toJson(value, type));
  }
}

/** Values that not every JSON reader preserves are strings: NaN, infinities, decimals and integers past 2^53. */
export function jsonOf(value: Value, type: DataType): string {
  if (value === null) return "null";
  if (type.kind === "array") return `[${(value as Value[]).map((item) => jsonOf(item, type.element)).join(",")}]`;
  if (type.kind === "map") {
    const entries = Array.from(
      value as Map<NonNullable<Value>, Value>,
      ([key, item]) => `${jsonString(textOf(key, type.key))}:${jsonOf(item, type.value)}`,
    );
    return `{${entries.join(",")}}`;
  }
  const isBare =
    type.kind === "bigint"
      ? Number.isSafeInteger(Number(value))
      : typeof value === "boolean" || (type.kind !== "date" && Number.isFinite(value));
  return isBare ? textOf(value, type) : jsonString(textOf(value, type));
}

export const jsonString = (text: string): string => escapeControls(JSON.stringify(text));

/** Readers parse bare digits as an exact integer, so -0 and doubles past 2^53 get a point or an exponent. */
function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}
