/** Removes each record's `Documentation` from the compiled library, because no bundler drops unread properties. */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AnyNode, parse } from "acorn";
import type { Documentation } from "../src/library/functions/record.ts";

const FOLDERS = ["dist/src/library/functions", "dist/src/library/aggregates"];
const KEYS: readonly string[] = ["summary", "params", "examples"] satisfies (keyof Documentation)[];

/** The start and end of each such property of an object literal, with the comma after it. */
function rangesIn(node: AnyNode): [start: number, end: number][] {
  const inner = Object.values(node).flatMap((child) =>
    [child]
      .flat()
      .filter((item) => item?.type)
      .flatMap(rangesIn),
  );
  if (node.type !== "ObjectExpression") return inner;
  const own = node.properties.flatMap((property, i): [number, number][] =>
    property.type === "Property" && property.key.type === "Identifier" && KEYS.includes(property.key.name)
      ? [[property.start, node.properties[i + 1]?.start ?? node.end - 1]]
      : [],
  );
  return [...own, ...inner];
}

/** Spaces take the properties' place, so that the source maps stay right. */
const stripped = (source: string): string =>
  rangesIn(parse(source, { ecmaVersion: "latest", sourceType: "module" })).reduce(
    (text, [start, end]) => text.slice(0, start) + text.slice(start, end).replace(/./g, " ") + text.slice(end),
    source,
  );

for (const folder of FOLDERS) {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = `${folder}/${name}`;
    if (path.endsWith(".js")) writeFileSync(path, stripped(readFileSync(path, "utf8")));
  }
}
