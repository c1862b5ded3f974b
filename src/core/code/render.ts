import { cached } from "../collections/cached.ts";
import type { Code, Hoisted, Part, Reference } from "./code.ts";

export interface Rendered {
  /** A function declaration. It takes the values of `links` as an array, and returns the value of the code. */
  readonly source: string;
  readonly links: readonly Reference[];
}

/** Prints code as source text. Helpers are named `$helper`, constants `k0` and hoisted expressions `h0`. */
export function render(name: Code, value: Code): Rendered {
  const links: Reference[] = [];
  const names = new Map<unknown, string>();
  const hoisted = new Map<string, string>();
  let constants = 0;

  const link = (reference: Reference): string =>
    cached(names, reference.value, () => {
      links.push(reference);
      return reference.kind === "helper" ? helperName(reference.value, [...names.values()]) : `k${constants++}`;
    });
  const hoist = ({ code }: Hoisted): string => cached(hoisted, print(code), () => `h${hoisted.size}`);
  const print = (part: Part): string => {
    if (typeof part === "string") return part;
    if (part.kind !== "code") return part.kind === "hoisted" ? hoist(part) : link(part);
    let text = "";
    for (const inner of part.parts) text += print(inner);
    return text;
  };

  const body = print(value);
  const declarations = [...hoisted].map(([text, variable]) => `const ${variable} = ${text};\n`).join("");
  const parameters = links.length > 0 ? `[${[...names.values()].join(", ")}]` : "";
  return { source: indent(`function ${print(name)}(${parameters}) {\n${declarations}return ${body};\n}`), links };
}

/** The name only makes the source readable, so a minified name is harmless. */
function helperName(helper: unknown, taken: readonly string[]): string {
  const own = (helper as { readonly name: string }).name;
  const name = `$${/^\w+$/.test(own) ? own : "helper"}`;
  return taken.includes(name) ? `${name}$${taken.length}` : name;
}

/** Code contains no user text, so a brace at either end of a line always opens or closes a block. */
function indent(text: string): string {
  let depth = 0;
  const lines: string[] = [];
  for (const raw of text.split("\n")) {
    const line = raw.trim();
    if (line === "") continue;
    if (line.startsWith("}")) depth--;
    lines.push("  ".repeat(depth) + line);
    if (line.endsWith("{")) depth++;
  }
  return lines.join("\n");
}
