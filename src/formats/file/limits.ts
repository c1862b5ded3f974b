/** The limits on a file's schema, in any format. */

import { SinterError } from "../../core/errors.ts";

export const MAX_COLUMNS = 100_000;
/** The most types or groups that may lie one inside another. */
const MAX_TYPE_DEPTH = 100;

/** `subject` starts a sentence. */
export function checkColumnCount(count: number, subject: string, hint?: string): void {
  if (count <= MAX_COLUMNS) return;
  throw new SinterError("LIMIT_EXCEEDED", `${subject} has more than the limit of ${MAX_COLUMNS} columns.`, { hint });
}

export function checkTypeDepth(depth: number): void {
  if (depth <= MAX_TYPE_DEPTH) return;
  throw new SinterError("LIMIT_EXCEEDED", `A type nests deeper than the limit of ${MAX_TYPE_DEPTH} levels.`);
}
