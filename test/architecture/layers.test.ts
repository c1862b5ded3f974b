/** Imports run one way, those of types too. docs/architecture.md draws the same layers. */

import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

/** A part may import those on the lines above its own. */
const LAYERS = [
  ["errors", "suggest"],
  ["types", "code"],
  ["runtime", "syntax"],
  ["sql", "expr"],
  ["builder", "functions", "data"],
  ["js", "aggregates"],
  ["plan"],
  ["compiler", "interpreter", "custom"],
  ["saved"],
  ["kernel"],
  ["public"],
  ["index", "interpreter-only", "arrow", "xframes", "standalone"],
  ["node"],
  ["emit"],
  ["cli"],
];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? join(folder, name) : []));

/** For each file, the files and packages that it imports. */
const IMPORTS = new Map(
  [...filesIn("src"), ...filesIn("codegen/emit")].map((file) => {
    const names = readFileSync(file, "utf8").matchAll(/(?:^(?:import|export|\})[^"\n]* from |\bimport\()"([^"]+)"/gm);
    return [file, [...names].map(([, name]) => (name.startsWith(".") ? join(dirname(file), name) : name))];
  }),
);

const partOf = (file) => file.split("/")[1].replace(/\.ts$/, "");
const layerOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));
const edges = [...IMPORTS].flatMap(([file, targets]) => targets.map((target) => [file, target]));

function reachedFrom(part) {
  const reached = new Set([...IMPORTS.keys()].filter((file) => partOf(file) === part));
  for (const file of reached) for (const target of IMPORTS.get(file) ?? []) reached.add(target);
  return [...new Set([...reached].map((name) => (IMPORTS.has(name) ? partOf(name) : isBuiltin(name) ? "Node" : name)))];
}

test("every part has a layer, and imports only from lower ones", () => {
  expect([...IMPORTS.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  const crossing = edges.filter(([file, target]) => IMPORTS.has(target) && partOf(file) !== partOf(target));
  expect(crossing.length).toBeGreaterThan(500);
  expect(crossing.filter(([file, target]) => layerOf(target) >= layerOf(file))).toEqual([]);
});

test.each([
  ["interpreter", "runtime", ["compiler"]],
  ["interpreter-only", "interpreter", ["compiler", "Node"]],
  ["runtime", "types", ["code", "expr"]],
  ["builder", "syntax", ["expr", "plan"]],
  ["index", "compiler", ["Node", "esbuild", "ts-morph"]],
  ["arrow", "data", ["Node"]],
  ["xframes", "kernel", ["Node"]],
  ["node", "Node", ["esbuild", "ts-morph"]],
])("%s reaches %s, but not %j", (part, needed, forbidden) => {
  expect(reachedFrom(part)).toContain(needed);
  expect(reachedFrom(part).filter((name) => forbidden.includes(name))).toEqual([]);
});

test("the interpreter shares none of the compiled engine's grouping, sorting or states", () => {
  const own = edges.filter(([file]) => partOf(file) === "interpreter");
  expect(own.filter(([, target]) => /runtime\/(sinks|grouping|sort|loop|vector)/.test(target))).toEqual([]);
});
