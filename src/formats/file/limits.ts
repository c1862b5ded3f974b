/** The limits on a file's schema, in any format. */

import { SinterError } from "../../core/errors.ts";

export const MAX_COLUMNS = 100_000;
/** The deepest allowed nesting of types or groups. */
const MAX_TYPE_DEPTH = 100;

/** `subject` names the file or row at the start of the error message. */
export function checkColumnCount(count: number, subject: string, hint?: string): void {
  if (count <= MAX_COLUMNS) return;
  throw new SinterError("LIMIT_EXCEEDED", `${subject} has more than the limit of ${MAX_COLUMNS} columns.`, { hint });
}

export function checkTypeDepth(depth: number): void {
  if (depth <= MAX_TYPE_DEPTH) return;
  throw new SinterError("LIMIT_EXCEEDED", `A type nests deeper than the limit of ${MAX_TYPE_DEPTH} levels.`);
}
