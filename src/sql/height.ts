/** A chain such as `a + b + c` is read by a loop but makes a tall tree, and every later pass recurses over that. */

import { childrenOfSyntax, type Syntax } from "../expr/syntax.ts";
import { tooDeep } from "./cursor.ts";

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
