/** Limits on the size of a query from any front end. Within them, time and memory grow linearly with the size. */

import { SinterError } from "../../core/errors.ts";
import type { DataType } from "../../core/types/types.ts";
import { MAX_NESTING, type Syntax, tooDeep } from "../../frontend/syntax/expression.ts";

/** The limit on names, operators, calls and casts, including those in the formulas of aggregates. */
const MAX_TERMS = 250_000;
const MAX_ARGUMENTS = 10_000;
/** These operators never pass their operands to one JavaScript call, so they have a higher limit. */
const LISTS = new Set(["in", "and", "or"]);
const MAX_LIST = 1_000_000;

export class QuerySize {
  #terms = 0;

  /** Counts a node that is about to be bound. */
  add(node: Syntax): void {
    if (node.kind !== "literal" && ++this.#terms > MAX_TERMS) throw tooLarge("The query", MAX_TERMS, "terms");
    if (node.kind !== "call") return;
    const most = LISTS.has(node.name) ? MAX_LIST : MAX_ARGUMENTS;
    if (node.args.length > most) throw tooLarge(`This call of ${node.name}`, most, "arguments");
  }
}

/** Types and values are walked by recursion, so a computed type may nest no deeper than a declared one. */
export function checkTypeDepth(type: DataType): void {
  let depth = 0;
  for (let inner = type; inner.kind === "array" || inner.kind === "map"; depth++)
    inner = inner.kind === "array" ? inner.element : inner.value;
  if (depth > MAX_NESTING) throw tooDeep();
}

function tooLarge(subject: string, limit: number, things: string): SinterError {
  return new SinterError("LIMIT_EXCEEDED", `${subject} has more than the limit of ${limit} ${things}.`, {
    hint: "Split it into several.",
  });
}
