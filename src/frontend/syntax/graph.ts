/** Expressions share their nodes, and `a + b + c ...` is as tall as it is long. So no pass over them may simply recurse. */

type Answers<Node, T> = Pick<Map<Node, T>, "get" | "has"> & { set(node: Node, answer: T): unknown };

/**
 * Makes a recursive function of a node remember its answers, and keeps it off the stack: what a node `needs` is computed
 * first, from the left, so that `compute` finds it there.
 */
export function bottomUp<Node, T extends NonNullable<unknown>>(
  needs: (node: Node) => readonly Node[],
  compute: (node: Node) => T,
  answers: Answers<Node, T> = new Map(),
): (node: Node) => T {
  return (root) => {
    const known = answers.get(root);
    if (known !== undefined) return known;
    const path = [{ node: root, needed: needs(root), next: 0 }];
    for (;;) {
      const step = path[path.length - 1];
      if (step.next < step.needed.length) {
        const node = step.needed[step.next++];
        if (!answers.has(node)) path.push({ node, needed: needs(node), next: 0 });
        continue;
      }
      const answer = compute(step.node);
      answers.set(step.node, answer);
      path.pop();
      if (path.length === 0) return answer;
    }
  };
}
