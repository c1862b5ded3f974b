/** Generates the typed builder's function wrappers and type rules from the function records. */

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { Project, type SourceFile } from "ts-morph";
import { AGGREGATE_FUNCTIONS } from "../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../src/library/functions/index.ts";
import { rulesOfRecord, rulesOfSyntax } from "./builder/rules.ts";
import { addWrappers } from "./builder/wrappers.ts";
import type { BuiltInRecord } from "./forms.ts";

const HEADER = "// Generated from the function records by `npm run generate`. Edit those, and not this file.\n\n";

/** The text of each generated file, by its path from the project's root. */
export function generateBuilder(): Map<string, string> {
  const records = [...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS];
  const project = new Project({ useInMemoryFileSystem: true });
  const writers = [
    ["src/frontend/builder/functions.generated.ts", addWrappers],
    ["src/frontend/builder/typing/rules.generated.ts", addRules],
  ] as const;
  return new Map(
    writers.map(([path, write]) => {
      const file = project.createSourceFile(path);
      write(file, records);
      return [path, formatted(path, HEADER + file.getFullText())];
    }),
  );
}

function addRules(file: SourceFile, records: readonly BuiltInRecord[]): void {
  const rules = [...records.flatMap(rulesOfRecord), ...rulesOfSyntax()];
  const firstWithRule = new Map<string, string>();
  file.addImportDeclaration({ moduleSpecifier: "./rule.ts", isTypeOnly: true, namedImports: ["By", "Gives"] });
  file.addInterface({
    name: "Rules",
    isExported: true,
    docs: ["What the binder gives for each function, operator and cast, with ANSI mode off or on."],
    properties: rules.map(([name, rule]) => {
      const key = JSON.stringify(name);
      const twin = rule.startsWith("By") && firstWithRule.get(rule);
      if (!twin) firstWithRule.set(rule, key);
      return { name: key, type: twin ? `Rules[${twin}]` : rule };
    }),
  });
}

/** Source text as `npm run format` would leave it at `path`. */
function formatted(path: string, source: string): string {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return execFileSync(process.execPath, [biome, "check", "--write", `--stdin-file-path=${path}`], {
    input: source,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
}
