/** Writes docs/functions.md from the function records. */

import { readFileSync } from "node:fs";
import { Project, SyntaxKind } from "ts-morph";
import { type BuiltInRecord, constantsOf, writtenForms } from "./forms.ts";

const INTRODUCTION = `<!-- Generated from the function records by \`npm run generate\`. Edit those, and not this file. -->

# Functions

Names ignore case. An argument in brackets may be left out, and one marked \`const\` must be a constant. Each
result is shown as \`CAST(result AS string)\` gives it, with ANSI mode off, and an aggregate's example is what follows
\`SELECT\`. Every aggregate takes \`DISTINCT\` and \`FILTER (WHERE ...)\`. [semantics.md](semantics.md) lists the
differences from Spark.`;

export async function generateReference(): Promise<Map<string, string>> {
  const parts = [
    ["Scalar functions", await familiesOf("functions")],
    ["Aggregates", await familiesOf("aggregates")],
  ] as const;
  const sections = parts.flatMap(([title, families]) => [`## ${title}`, ...families.map(section)]);
  return new Map([["docs/functions.md", `${[INTRODUCTION, ...sections].join("\n\n")}\n`]]);
}

/** One of the lists of records that a folder's index.ts spreads into one. */
interface Family {
  readonly title: string;
  readonly records: readonly BuiltInRecord[];
}

/** In the index's order, each titled after its constant: `DATE_PARTS` is "Date parts". */
function familiesOf(folder: "functions" | "aggregates"): Promise<Family[]> {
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

function section({ title, records }: Family): string {
  return [`### ${title}`, "", "| Function | Returns | Example |", "|---|---|---|", ...records.map(row)].join("\n");
}

function row(record: BuiltInRecord): string {
  const { aliases = [], summary, examples } = record;
  const cells = [
    code(signature(record)) + (aliases.length > 0 ? `<br>also ${aliases.map(code).join(", ")}` : ""),
    summary,
    examples.map(([sql, result]) => `${code(sql)} → ${result === "" ? "empty" : code(result)}`).join("<br>"),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", "↵")).join(" | ")} |`;
}

function signature(record: BuiltInRecord): string {
  const { name, params } = record;
  if (!/^\w/.test(name)) return params.length === 1 ? `${name}${params[0]}` : params.join(` ${name} `);
  const overloads = writtenForms(record);
  const constants = constantsOf(overloads);
  const required = Math.min(...overloads.map(({ args }) => args.length));
  const written = params.map((param, position) => {
    const text = constants.includes(position) ? `const ${param}` : param;
    return position < required ? text : `[${text}]`;
  });
  return `${name}(${[...written, ...(overloads.some(({ rest }) => rest) ? ["..."] : [])].join(", ")})`;
}

/** Markdown drops one space from each end of a span that has one at both. */
function code(text: string): string {
  return /`|^ .*\S.* $/.test(text) ? `\`\` ${text} \`\`` : `\`${text}\``;
}
