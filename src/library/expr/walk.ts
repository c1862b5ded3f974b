/** Traversals of an expression DAG. Each visits a shared node once and uses no recursion. */

import { bottomUp } from "../../frontend/syntax/graph.ts";
import { childrenOf, type Expr } from "./nodes.ts";

/** Memoises a function of a node. `compute` is called on a node's children before the node itself. */
export const memoize = <T extends NonNullable<unknown>>(compute: (expr: Expr) => T): ((expr: Expr) => T) =>
  bottomUp(childrenOf, compute);

export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  if (!("args" in expr)) return expr;
  const args = expr.args.map((arg) => change(arg));
  return args.every((arg, i) => arg === expr.args[i]) ? expr : { ...expr, args };
}

/** A function that replaces nodes from the top down, and does not look inside a replacement. */
export function rewriter(replace: (expr: Expr) => Expr | undefined): (expr: Expr) => Expr {
  const results = new Map<Expr, Expr>();
  const enter = (expr: Expr): readonly Expr[] => {
    const replacement = replace(expr);
    if (replacement) results.set(expr, replacement);
    return replacement ? [] : childrenOf(expr);
  };
  const leave = (expr: Expr): Expr => results.get(expr) ?? mapChildren(expr, rewrite);
  const rewrite = bottomUp(enter, leave, results);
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

/** The most nodes on a path from one of the roots to a leaf. */
export function heightOf(roots: readonly Expr[]): number {
  const tallest = (exprs: readonly Expr[]): number => exprs.reduce((most, expr) => Math.max(most, height(expr)), 0);
  const height: (expr: Expr) => number = memoize((expr) => 1 + tallest(childrenOf(expr)));
  return tallest(roots);
}

/** The nodes that are referenced more than once. */
export function sharedNodes(roots: readonly Expr[]): Set<Expr> {
  const seen = new Set<Expr>();
  const shared = new Set<Expr>();
  for (const node of [...roots, ...[...nodesOf(roots)].flatMap(childrenOf)]) (seen.has(node) ? shared : seen).add(node);
  return shared;
}
