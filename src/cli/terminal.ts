/** Writing to standard output and standard error. */

import { once } from "node:events";

/** Control characters, and those that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Spells out what a terminal would obey, with escapes that JSON also accepts. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (c) => SHORT_ESCAPES[c] ?? `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export const escapeLines = (text: string): string => text.split("\n").map(escapeControls).join("\n");

export function printError(message: string): void {
  process.stderr.write(`${escapeLines(message)}\n`);
}

const WRITE_SIZE = 1 << 16;

/** Prints lines as they are, at the pace of the reader. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  let pending = "";
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < WRITE_SIZE) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, "drain");
    pending = "";
  }
  process.stdout.write(pending);
}
