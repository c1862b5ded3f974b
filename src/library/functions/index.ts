import { ARITHMETIC } from "./arithmetic.ts";
import { ARRAYS } from "./arrays.ts";
import { BITWISE } from "./bitwise.ts";
import { BUCKETS } from "./buckets.ts";
import { COMPARISON } from "./comparison.ts";
import { CONDITIONALS } from "./conditionals.ts";
import { CONVERSION } from "./conversion.ts";
import { DATE_ARITHMETIC } from "./date-arithmetic.ts";
import { DATE_FIELDS } from "./date-fields.ts";
import { DATE_TEXT } from "./date-text.ts";
import { DATE_TRUNCATION } from "./date-truncation.ts";
import { DIVISION } from "./division.ts";
import { LOGIC } from "./logic.ts";
import { MATH } from "./math.ts";
import { PATTERNS } from "./patterns.ts";
import type { ScalarFunction } from "./record.ts";
import { ROUNDING } from "./rounding.ts";
import { SEARCHING } from "./searching.ts";
import { STRINGS } from "./strings.ts";
import { SUBSTRINGS } from "./substrings.ts";
import { TIMESTAMP_UNITS } from "./timestamp-units.ts";
import { TRIGONOMETRY } from "./trigonometry.ts";

/** Every built-in scalar function, a family at a time. */
export const SCALAR_FUNCTIONS: readonly ScalarFunction[] = [
  ...ARITHMETIC,
  ...DIVISION,
  ...COMPARISON,
  ...LOGIC,
  ...CONDITIONALS,
  ...BITWISE,
  ...MATH,
  ...ROUNDING,
  ...TRIGONOMETRY,
  ...BUCKETS,
  ...STRINGS,
  ...SUBSTRINGS,
  ...SEARCHING,
  ...PATTERNS,
  ...DATE_FIELDS,
  ...DATE_ARITHMETIC,
  ...DATE_TRUNCATION,
  ...TIMESTAMP_UNITS,
  ...DATE_TEXT,
  ...CONVERSION,
  ...ARRAYS,
];
