import { SinterError } from "../errors.ts";

/** The longest string that a function builds, in UTF-16 units. Every JavaScript engine can hold it. */
export const MAX_STRING_LENGTH = 2 ** 28 - 16;

/** The maximum length of a pattern, in UTF-16 units. A compiled pattern takes far more memory than its text. */
export const MAX_PATTERN_LENGTH = 250_000;

export function checkPattern(pattern: string): void {
  if (pattern.length <= MAX_PATTERN_LENGTH) return;
  const reason = `The pattern is longer than the limit for a pattern, ${MAX_PATTERN_LENGTH} UTF-16 units.`;
  throw new SinterError("LIMIT_EXCEEDED", reason, {
    hint: "Check the order of the arguments, or split the pattern and join the tests with OR.",
  });
}

export function stringTooLong(): never {
  const reason = `The result is longer than the limit for a string, ${MAX_STRING_LENGTH} UTF-16 units.`;
  throw new SinterError("LIMIT_EXCEEDED", reason, {
    hint: "Check the count or length that the function is given, or work on the text in parts.",
  });
}

export function checkLength(length: number): void {
  if (length > MAX_STRING_LENGTH) stringTooLong();
}

export function append(text: string, more: string): string {
  checkLength(text.length + more.length);
  return text + more;
}
