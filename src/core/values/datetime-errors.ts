/** Date and timestamp errors. Each function takes a detail that is fixed at bind time, then the call's arguments. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";

const NULL_HINT = "Test the value first, or turn `ansi` off to get NULL.";

/** Spark's `code` for this depends on the function. */
export function datetimeOverflow(code: string): never {
  throw new SinterError(code, "The result is too far from 1970 for a date or a timestamp.", {
    hint: "Check the unit of the number. A timestamp reaches about 290,000 years each way.",
  });
}

export function fieldOutOfBounds(kind: string, ...fields: Value[]): never {
  throw new SinterError("DATETIME_FIELD_OUT_OF_BOUNDS", `No ${kind} has the fields ${fields.join(", ")}.`, {
    hint: NULL_HINT,
  });
}

export function cannotParse(_: null, text: Value, pattern: Value): never {
  const reason = `${JSON.stringify(String(text).slice(0, 80))} does not fit the pattern ${JSON.stringify(pattern)}.`;
  throw new SinterError("CANNOT_PARSE_TIMESTAMP", reason, { hint: "Use try_to_timestamp to get NULL instead." });
}

export function illegalDayOfWeek(_: null, name: Value): never {
  throw new SinterError("ILLEGAL_DAY_OF_WEEK", `${JSON.stringify(name)} is not a day of the week.`, {
    hint: "Write its English name, or the first two or three letters of that.",
  });
}

export function inexactSeconds(): never {
  throw new SinterError("INVALID_FRACTION_OF_SECOND", "The seconds have a fraction finer than a microsecond.", {
    hint: "Round them to six places first.",
  });
}
