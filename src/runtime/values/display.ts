import type { DataType, Value } from "../../types/types.ts";
import { formatDate } from "./calendar.ts";
import { formatTimestamp } from "./datetime-text.ts";
import { formatDecimal, formatDecimalScientific } from "./decimal.ts";
import { formatDouble, formatFloat } from "./floating.ts";

/** A value of any type as CAST writes it inside an array or a map. If `strict`, a decimal has no exponent. */
export function formatValue(value: Value, type: DataType, strict: boolean): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "float":
      return formatFloat(value as number);
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return (strict ? formatDecimal : formatDecimalScientific)(value as bigint, type.scale);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return formatTimestamp(value as bigint);
    case "array":
      return `[${(value as Value[]).map((item) => formatValue(item, type.element, strict)).join(", ")}]`;
    case "map": {
      const entries = [...(value as Map<Value, Value>)].map(
        ([key, item]) => `${formatValue(key, type.key, strict)} -> ${formatValue(item, type.value, strict)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    default:
      return String(value);
  }
}
