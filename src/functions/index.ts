import { ARITHMETIC } from "./arithmetic.ts";
import { COMPARISON } from "./comparison.ts";
import { CONVERSION } from "./conversion.ts";
import { DIVISION } from "./division.ts";
import { LOGIC } from "./logic.ts";
import { MATH } from "./math.ts";
import type { ScalarFunction } from "./record.ts";

/** Every built-in scalar function, a family at a time. */
export const SCALAR_FUNCTIONS: readonly ScalarFunction[] = [
  ...ARITHMETIC,
  ...DIVISION,
  ...COMPARISON,
  ...LOGIC,
  ...MATH,
  ...CONVERSION,
];
