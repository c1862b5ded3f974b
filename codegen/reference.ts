/** Writes docs/functions.md from the function records. */

import type { FunctionRecord } from "../src/plan/binder/catalog.ts";
import { type Family, familiesOf } from "./families.ts";
import { constantsOf, writtenForms } from "./forms.ts";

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

function section({ title, records }: Family): string {
  return [`### ${title}`, "", "| Function | Returns | Example |", "|---|---|---|", ...records.map(row)].join("\n");
}

function row(record: FunctionRecord): string {
  const { aliases = [], summary, examples } = record;
  const cells = [
    code(signature(record)) + (aliases.length > 0 ? `<br>also ${aliases.map(code).join(", ")}` : ""),
    summary,
    examples.map(([sql, result]) => `${code(sql)} → ${result === "" ? "empty" : code(result)}`).join("<br>"),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", "↵")).join(" | ")} |`;
}

function signature(record: FunctionRecord): string {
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
