import { SinterError, type Span } from "../../core/errors.ts";

/** How deep parentheses, calls, CASE, queries and types may nest, in every front end. */
export const MAX_NESTING = 200;

export function tooDeep(span?: Span): SinterError {
  return new SinterError("NESTING_TOO_DEEP", `This nests deeper than the limit of ${MAX_NESTING} levels.`, {
    span,
    hint: "Flatten it, or compute a part of it as a column of a query in FROM.",
  });
}
