/** Ways over an expression graph that visit a shared node once. */

import { childrenOf, type Expr } from "./nodes.ts";

/** Makes a recursive function of a node remember its answers. */
export function memoize<T extends NonNullable<unknown>>(compute: (expr: Expr) => T): (expr: Expr) => T {
  const answers = new Map<Expr, T>();
  return (expr) => {
    let answer = answers.get(expr);
    if (answer === undefined) {
      answer = compute(expr);
      answers.set(expr, answer);
    }
    return answer;
  };
}

export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  if (!("args" in expr)) return expr;
  const args = expr.args.map((arg) => change(arg));
  return args.every((arg, i) => arg === expr.args[i]) ? expr : { ...expr, args };
}

/** A function that replaces nodes from the top down, and does not look inside a replacement. */
export function rewriter(replace: (expr: Expr) => Expr | undefined): (expr: Expr) => Expr {
  const rewrite: (expr: Expr) => Expr = memoize((expr) => replace(expr) ?? mapChildren(expr, rewrite));
  return rewrite;
}

/** A function that puts `row[i]` in the place of column `i`. */
export const substituter = (row: readonly Expr[]): ((expr: Expr) => Expr) =>
  rewriter((expr) => (expr.kind === "column" ? row[expr.index] : undefined));

export function nodesOf(roots: readonly Expr[]): Set<Expr> {
  const nodes = new Set(roots);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return nodes;
}

/** The positions of the columns that the expressions mention, in ascending order. */
export function columnsOf(roots: readonly Expr[]): number[] {
  const positions = new Set<number>();
  for (const node of nodesOf(roots)) if (node.kind === "column") positions.add(node.index);
  return [...positions].sort((a, b) => a - b);
}

/** The nodes that have several users. */
export function sharedNodes(roots: readonly Expr[]): Set<Expr> {
  const seen = new Set<Expr>();
  const shared = new Set<Expr>();
  for (const node of [...roots, ...[...nodesOf(roots)].flatMap(childrenOf)]) (seen.has(node) ? shared : seen).add(node);
  return shared;
}
