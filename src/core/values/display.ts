import type { DataType, Value } from "../types/types.ts";
import { formatDate } from "./calendar.ts";
import { formatTimestamp } from "./datetime-text.ts";
import { formatDecimal, formatDecimalScientific } from "./decimal.ts";
import { formatDouble, formatFloat } from "./floating.ts";
import { TextBuilder } from "./text-builder.ts";

/** Formats a value as CAST to string does inside an array or a map. If `strict`, decimals have no exponent. */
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
      return listed("[]", value as Value[], (item) => formatValue(item, type.element, strict));
    case "map":
      return listed(
        "{}",
        value as Map<Value, Value>,
        ([key, item]) => `${formatValue(key, type.key, strict)} -> ${formatValue(item, type.value, strict)}`,
      );
    default:
      return String(value);
  }
}

function listed<Item>([open, close]: string, items: Iterable<Item>, format: (item: Item) => string): string {
  const result = new TextBuilder().add(open);
  let before = "";
  for (const item of items) {
    result.add(before).add(format(item));
    before = ", ";
  }
  return result.add(close).toString();
}
