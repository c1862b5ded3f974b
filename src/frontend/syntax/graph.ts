/** Traverses expressions without recursion. Nodes may be shared, and `a + b + c ...` is as deep as it is long. */

type Memo<Node, T> = Pick<Map<Node, T>, "get" | "has"> & { set(node: Node, result: T): unknown };

/**
 * Memoises a function of a node, and evaluates it with an explicit stack. The nodes that `needs` returns are computed
 * first, left to right, so recursive calls in `compute` return from the memo.
 */
export function bottomUp<Node, T extends NonNullable<unknown>>(
  needs: (node: Node) => readonly Node[],
  compute: (node: Node) => T,
  memo: Memo<Node, T> = new Map(),
): (node: Node) => T {
  return (root) => {
    const known = memo.get(root);
    if (known !== undefined) return known;
    const path = [{ node: root, needed: needs(root), next: 0 }];
    for (;;) {
      const step = path[path.length - 1];
      if (step.next < step.needed.length) {
        const node = step.needed[step.next++];
        if (!memo.has(node)) path.push({ node, needed: needs(node), next: 0 });
        continue;
      }
      const result = compute(step.node);
      memo.set(step.node, result);
      path.pop();
      if (path.length === 0) return result;
    }
  };
}
