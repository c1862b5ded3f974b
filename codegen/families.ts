/** Finds the families of records, which are the lists that a folder's index.ts spreads into one. */

import { readFileSync } from "node:fs";
import { Project, SyntaxKind } from "ts-morph";
import type { FunctionRecord } from "../src/plan/binder/catalog.ts";

export interface Family {
  readonly title: string;
  readonly records: readonly FunctionRecord[];
}

/** In the index's order, each titled after its constant: `DATE_PARTS` is "Date parts". */
export function familiesOf(folder: "functions" | "aggregates"): Promise<Family[]> {
  const url = new URL(`../src/library/${folder}/index.ts`, import.meta.url);
  const index = new Project({ useInMemoryFileSystem: true }).createSourceFile("index.ts", readFileSync(url, "utf8"));
  const families = index.getDescendantsOfKind(SyntaxKind.SpreadElement).map(async (spread) => {
    const name = spread.getExpression().getText();
    const from = index.getImportDeclarationOrThrow((line) =>
      line.getNamedImports().some((one) => one.getName() === name),
    );
    const exported = await import(new URL(from.getModuleSpecifierValue(), url).href);
    return { title: name[0] + name.slice(1).toLowerCase().replaceAll("_", " "), records: exported[name] };
  });
  return Promise.all(families);
}
