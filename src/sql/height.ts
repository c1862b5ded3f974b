/** A chain such as `a + b + c` is read by a loop but makes a tall tree, and every later pass recurses over that. */

import { childrenOfSyntax, type Syntax } from "../syntax/expression.ts";
import type { Query } from "../syntax/query.ts";
import { MAX_NESTING, tooDeep } from "./cursor.ts";

/** The most nodes on a path from an expression's root to a leaf. */
export const MAX_HEIGHT = 500;

export function checkHeight(root: Syntax): Syntax {
  let level = new Set([root]);
  for (let height = 1; level.size > 0; height++) {
    if (height > MAX_HEIGHT) throw tooDeep(MAX_HEIGHT, root.span);
    level = new Set([...level].flatMap(childrenOfSyntax));
  }
  return root;
}

/** WITH does the same to queries: its list is flat, and the chain that it makes is not. */
export function checkDepth(root: Query): Query {
  let depth = 0;
  for (let source = root.from; source?.kind === "subquery"; source = source.query.from) {
    if (++depth > MAX_NESTING) throw tooDeep(MAX_NESTING, source.span);
  }
  return root;
}
