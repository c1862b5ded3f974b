/** Casts to and from strings. */

import { code, constant } from "../../../core/code/code.ts";
import { type DataType, STRING } from "../../../core/types/types.ts";
import { formatDate } from "../../../core/values/calendar.ts";
import { formatTimestamp, parseDate, parseTimestamp } from "../../../core/values/datetime-text.ts";
import { formatDecimal, formatDecimalScientific, parseDecimal } from "../../../core/values/decimal.ts";
import { formatValue } from "../../../core/values/display.ts";
import { formatDouble, formatFloat, parseDouble, parseSingle } from "../../../core/values/floating.ts";
import { parseBigint, parseInteger } from "../../../core/values/integer.ts";
import { parseBoolean } from "../../../core/values/text.ts";
import { type Emit, type Operation, viaHelper } from "../../expr/operation.ts";
import { bitsOf } from "../shared/exact.ts";

/** Malformed text is null. Unless the cast is `strict`, an integer may have a fraction. */
export function fromText(to: DataType, strict: boolean): Operation | undefined {
  const operation = parser(to, strict);
  return operation && { ...operation, nullable: true };
}

function parser(to: DataType, strict: boolean): Operation | undefined {
  switch (to.kind) {
    case "boolean":
      return viaHelper(to, parseBoolean);
    case "tinyint":
    case "smallint":
    case "int":
      return viaHelper(to, parseInteger, bitsOf(to), strict);
    case "bigint":
      return viaHelper(to, parseBigint, strict);
    case "float":
      return viaHelper(to, parseSingle);
    case "double":
      return viaHelper(to, parseDouble);
    case "decimal":
      return viaHelper(to, parseDecimal, to.precision, to.scale);
    case "date":
      return viaHelper(to, parseDate);
    case "timestamp":
      return viaHelper(to, parseTimestamp);
    default:
      return undefined;
  }
}

/** A `strict` cast never gives a decimal an exponent. */
export function toText(from: DataType, strict: boolean): Operation | undefined {
  switch (from.kind) {
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint": {
      const emit: Emit = (x) => code`String(${x})`;
      return { returns: STRING, evaluate: String, emit, bounded: () => ({ emit }) };
    }
    case "float":
      return viaHelper(STRING, formatFloat);
    case "double":
      return viaHelper(STRING, formatDouble);
    case "decimal":
      return viaHelper(STRING, strict ? formatDecimal : formatDecimalScientific, from.scale);
    case "date":
      return viaHelper(STRING, formatDate);
    case "timestamp":
      return viaHelper(STRING, formatTimestamp);
    case "array":
    case "map":
      return {
        returns: STRING,
        evaluate: (x) => formatValue(x, from, strict),
        emit: (x) => code`${formatValue}(${x}, ${constant(from)}, ${strict})`,
        fails: true,
      };
    default:
      return undefined;
  }
}
