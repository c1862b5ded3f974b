/** Declares a typed function for each name of each record. */

import type { FunctionDeclarationStructure, OptionalKind, SourceFile } from "ts-morph";
import { isAggregate } from "../../src/plan/binder/catalog.ts";
import { type BuiltInRecord, constantsOf, writtenForms } from "../forms.ts";

/** JavaScript's reserved words that Spark has as names. They can be exported, but not declared. */
const RESERVED = new Set(["case", "default", "if", "in", "instanceof", "null", "typeof", "with"]);

export function addWrappers(file: SourceFile, records: readonly BuiltInRecord[]): void {
  const named = records
    .flatMap((record) => [record.name, ...(record.aliases ?? [])].map((name) => ({ name, record })))
    .filter(({ name }) => /^[a-z]\w*$/.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));

  file.addImportDeclarations([
    {
      moduleSpecifier: "./call.ts",
      namedImports: ["type Aggregate", "type Argument", "aggregate", "type Call", "type Counted", "counted", "scalar"],
    },
    { moduleSpecifier: "./expression.ts", isTypeOnly: true, namedImports: ["Expression"] },
  ]);
  file.addFunctions(named.map(({ name, record }) => wrapper(name, record)));
  file.addExportDeclaration({
    namedExports: named.flatMap(({ name }) => {
      const alias = name.replaceAll(/_(.)/g, (_, letter: string) => letter.toUpperCase());
      return alias === identifier(name) ? [] : [{ name: identifier(name), alias }];
    }),
  });
}

const identifier = (name: string): string => (RESERVED.has(name) ? `${name}_` : name);

function wrapper(name: string, record: BuiltInRecord): OptionalKind<FunctionDeclarationStructure> {
  const [make, result] = isAggregate(record) ? ["aggregate", "Aggregate"] : ["scalar", "Expression"];
  const countsRows = record.name === "count";
  const constants = constantsOf(writtenForms(record));
  const tree = [`"${record.name}"`, countsRows ? "Counted<Args>" : "Args"];
  const args = [`"${name}"`, countsRows ? "counted(args)" : "args"];
  if (constants.length > 0) {
    tree.push(constants.join(" | "));
    args.push(`[${constants.join(", ")}]`);
  }
  const examples = record.examples.slice(0, 1).map(([sql, value]) => `In SQL, \`${sql}\` gives ${value}.`);
  return {
    name: identifier(name),
    isExported: true,
    docs: [[record.summary, ...examples].join("\n\n").replaceAll("*/", "*\\/")],
    typeParameters: [
      { name: "Args", isConst: true, constraint: `readonly [${parameters(record, countsRows).join(", ")}]` },
    ],
    parameters: [{ name: "args", isRestParameter: true, type: "Args" }],
    returnType: `${result}<Call<${tree.join(", ")}>>`,
    statements: `return ${make}(${args.join(", ")});`,
  };
}

/** The members of a labelled tuple. */
function parameters(record: BuiltInRecord, allOptional: boolean): string[] {
  const overloads = writtenForms(record);
  const lengths = overloads.map(({ args }) => args.length);
  const required = allOptional ? 0 : Math.min(...lengths);
  const members = Array.from({ length: Math.max(...lengths) }, (_, position) => {
    const label = identifier(record.params[position]?.replaceAll(/\W/g, "") || `arg${position + 1}`);
    return `${label}${position < required ? "" : "?"}: Argument`;
  });
  return overloads.some(({ rest }) => rest) ? [...members, "...more: Argument[]"] : members;
}
