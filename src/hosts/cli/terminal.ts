/** Writing to standard output and standard error. */

import { SinterError } from "../../core/errors.ts";
import { escapeLines } from "../node/output/escape.ts";

export function printError(message: string): void {
  process.stderr.write(`${escapeLines(message)}\n`);
}

export const printWarning = (warning: string): void => printError(`Warning: ${warning}`);

/** The message to print for an error. It never includes a stack trace. */
export const messageOf = (error: unknown): string =>
  error instanceof SinterError ? error.message : `[INTERNAL_ERROR] ${error}`;

/** Resolves once the text has been written, so that a slow reader applies backpressure to the query. */
export const print = (text: string | Uint8Array): Promise<void> =>
  new Promise((resolve) => process.stdout.write(text, () => resolve()));

export const printLines = (lines: readonly string[]): Promise<void> => print(`${lines.join("\n")}\n`);
