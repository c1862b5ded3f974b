/** Writing to standard output and standard error. */

import { SinterError } from "../../core/errors.ts";
import { escapeLines } from "../node/output/escape.ts";

export function printError(message: string): void {
  process.stderr.write(`${escapeLines(message)}\n`);
}

export const printWarning = (warning: string): void => printError(`Warning: ${warning}`);

/** What the user is told of an error, which is never a stack trace. */
export const messageOf = (error: unknown): string =>
  error instanceof SinterError ? error.message : `[INTERNAL_ERROR] ${error}`;

/** Resolves once the text has been taken, so that a slow reader slows the query down. */
export const print = (text: string | Uint8Array): Promise<void> =>
  new Promise((resolve) => process.stdout.write(text, () => resolve()));

export const printLines = (lines: readonly string[]): Promise<void> => print(`${lines.join("\n")}\n`);
