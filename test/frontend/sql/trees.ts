import { SinterError } from "../../../src/core/errors.ts";

/** A copy of a tree with no spans, for comparing trees from different texts or front ends. */
export function withoutSpans(tree) {
  if (Array.isArray(tree)) return tree.map(withoutSpans);
  if (typeof tree !== "object" || tree === null) return tree;
  return Object.fromEntries(
    Object.entries(tree).flatMap(([key, value]) => (key === "span" ? [] : [[key, withoutSpans(value)]])),
  );
}

/** The error that `action` throws, with the fragment that it points at. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SinterError)) throw error;
    const { code, reason, hint, span } = error;
    return { code, reason, hint, fragment: span?.text.slice(span.start, span.end) };
  }
  throw new Error("It did not fail.");
}
