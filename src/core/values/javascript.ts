/** The JavaScript operations that can throw, wrapped so that they throw a `SinterError`. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";
import { append, checkLength, checkPattern } from "./string-limit.ts";
import { TextBuilder } from "./text-builder.ts";

export function bigintOverflow(operator: string, ...operands: Value[]): never {
  throw new SinterError("ARITHMETIC_OVERFLOW", `${operator} of ${operands.join(" and ")} overflows a 64-bit bigint.`, {
    hint: "Compute with numbers instead, as in `Number(x)`.",
  });
}

export function bigintByZero(code: string): never {
  throw new SinterError(code, "A bigint cannot be divided by zero.", {
    hint: "Test the divisor first, as in `b === 0n ? null : a / b`.",
  });
}

function notWhole(value: number | string): never {
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : value;
  throw new SinterError("CAST_INVALID_INPUT", `BigInt needs a whole number, not ${shown}.`, {
    hint: "Round it first, as in `BigInt(Math.trunc(x))`.",
  });
}

/** `BigInt(x)` for a value that is known to be small enough to stay a number. */
export const wholeNumber = (x: number): number => (Number.isInteger(x) ? x + 0 : notWhole(x));

export function exactBigint(value: number | string): bigint {
  // Reading millions of digits as a bigint would take minutes.
  if (typeof value === "string" && /[1-9]\d{64}/.test(value)) bigintOverflow("BigInt", `${value.slice(0, 80)}…`);
  let result: bigint;
  try {
    result = BigInt(value);
  } catch {
    notWhole(value);
  }
  return BigInt.asIntN(64, result) === result ? result : bigintOverflow("BigInt", value);
}

function outOfRange(method: string, expected: string, given: number): never {
  throw new SinterError("INVALID_PARAMETER_VALUE", `${method} needs ${expected}, not ${given}.`, {
    hint: "Bound the argument with Math.max and Math.min.",
  });
}

export function jsToFixed(x: number, digits = 0): string {
  return digits <= -1 || digits >= 101 ? outOfRange("toFixed", "0 to 100 digits", digits) : x.toFixed(digits);
}

export function jsRepeat(text: string, count: number): string {
  if (count <= -1 || count === Infinity) outOfRange("repeat", "a finite count of 0 or more", count);
  checkLength(text.length * Math.trunc(count));
  return text.repeat(count);
}

export function jsPadStart(text: string, length: number, fill = " "): string {
  if (fill !== "") checkLength(length);
  return text.padStart(length, fill);
}

export function jsPadEnd(text: string, length: number, fill = " "): string {
  if (fill !== "") checkLength(length);
  return text.padEnd(length, fill);
}

export const jsConcat = (...parts: string[]): string => parts.reduce(append, "");

/** `replace` and `replaceAll`. The built-in methods could run out of memory before the length limit is checked. */
export function jsReplace(text: string, search: string, replacement: string, all: boolean): string {
  const isPlain = !replacement.includes("$");
  if (!isPlain) checkPattern(replacement);
  const parts = isPlain ? [replacement] : replacement.split(/(\$[$&`'])/);
  const result = new TextBuilder();
  let copied = 0;
  for (let at = text.indexOf(search); at >= 0; ) {
    result.add(text.slice(copied, at));
    copied = at + search.length;
    for (const part of parts) {
      if (part === "$`") result.add(text.slice(0, at));
      else if (part === "$'") result.add(text.slice(copied));
      else result.add(part === "$&" ? search : part === "$$" ? "$" : part);
    }
    at = all && at < text.length ? text.indexOf(search, Math.max(copied, at + 1)) : -1;
  }
  return result.add(text.slice(copied)).toString();
}
