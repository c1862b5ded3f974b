/** The public API as text: what the entry points declare, and every type that those declarations mention. */

import { readFileSync } from "node:fs";
import { Node, Project, SyntaxKind, ts } from "ts-morph";

/** What these hold is opaque to users, and free to change. The builder's type tests hold what it infers. */
const OPAQUE = /\/dist\/src\/(frontend\/(builder\/typing|syntax)\/|core\/types\/|columns\/(column|contents)\.)/;

const isOwn = (node) => !node.getSourceFile().isInNodeModules() && !OPAQUE.test(node.getSourceFile().getFilePath());

const printer = ts.createPrinter({ removeComments: true });

const textOf = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node.compilerNode, node.getSourceFile().compilerNode)
    .replace(/^(export )?(declare )?/, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/\[\n\s*|\n\s*\]|,\n\s*/g, (text) => text.trim().replace(",", ", "));

function mentionedBy(node) {
  return node
    .getDescendantsOfKind(SyntaxKind.Identifier)
    .map((name) => name.getSymbol())
    .flatMap((symbol) => (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [])
    .filter((found) => isOwn(found) && (Node.isStatement(found) || Node.isVariableDeclaration(found)));
}

/** It reads the built declarations, which are what users get. */
export function surface() {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const compilerOptions = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] };
  const project = new Project({ compilerOptions, skipLoadingLibFiles: true });
  const reached = new Set();
  const lists = Object.entries(exports).flatMap(([entry, { types }]) => {
    if (!types) return [];
    const exported = project.addSourceFileAtPath(types).getExportedDeclarations();
    for (const node of [...exported.values()].flat()) reached.add(node);
    return [[`sinter${entry.slice(1)}`, [...exported.keys()].sort()]];
  });
  for (const node of reached) if (isOwn(node)) for (const other of mentionedBy(node)) reached.add(other);
  return { names: Object.fromEntries(lists), declarations: [...new Set([...reached].map(textOf))].sort() };
}
