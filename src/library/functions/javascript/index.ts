import { ARITHMETIC } from "./arithmetic.ts";
import { COMPARISON } from "./comparison.ts";
import { LOGIC } from "./logic.ts";
import { NUMBERS } from "./numbers.ts";
import type { JsFunction } from "./record.ts";
import { STRINGS } from "./strings.ts";

/** JavaScript's operators and functions. The catalog holds them; the builder and the reference page do not. */
export const JS_FUNCTIONS: readonly JsFunction[] = [...ARITHMETIC, ...COMPARISON, ...LOGIC, ...NUMBERS, ...STRINGS];
