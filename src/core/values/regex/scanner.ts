/** Scans a Java regular expression one code point at a time, and builds its error messages. */

import { SinterError } from "../../errors.ts";

const shown = (pattern: string): string => JSON.stringify(pattern.length > 80 ? `${pattern.slice(0, 80)}…` : pattern);

export function unsupported(pattern: string, feature: string): SinterError {
  return new SinterError("UNSUPPORTED_FEATURE", `The regular expression ${shown(pattern)} uses ${feature}.`, {
    hint: "JavaScript cannot match that as Java does. Write the pattern without it.",
  });
}

export class Scanner {
  /** The letters of the inline flags that are on. */
  flags = "";
  readonly #pattern: string;
  readonly #text: string;
  #offset = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    // As in Java, `\Q..\E` is rewritten before anything else is read.
    this.#text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
      quoted === undefined ? whole : quoted.replace(/./gsu, (c) => `\\x{${c.codePointAt(0)?.toString(16)}}`),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Whether `text` comes next, after any spaces and comments that the `x` flag allows. */
  sees(text: string): boolean {
    if (this.has("x"))
      this.match(this.has("d") ? /(?:[ \t-\r]|#[^\n]*)*/y : /(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y);
    return this.#text.startsWith(text, this.#offset);
  }

  take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.#offset += text.length;
    return found;
  }

  atEnd(): boolean {
    return this.sees("") && this.#offset === this.#text.length;
  }

  /** Consumes a match of a sticky expression. */
  match(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const found = token.exec(this.#text);
    if (found) this.#offset = token.lastIndex;
    return found;
  }

  /** Consumes the next code point without skipping white space, and fails at the end of the pattern. */
  next(): string {
    return this.match(/./suy)?.[0] ?? this.invalid("it ends too soon");
  }

  invalid(fault: string): never {
    const reason = `${shown(this.#pattern)} is not a regular expression: ${fault}.`;
    throw new SinterError("INVALID_PARAMETER_VALUE", reason, {
      hint: "The syntax is Java's. In a SQL string, write each backslash twice.",
    });
  }

  refuse(feature: string): never {
    throw unsupported(this.#pattern, feature);
  }
}
