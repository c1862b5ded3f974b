/** Imports run one way, those of types too. docs/architecture.md draws the same layers. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

/** A folder may import only from those before it. */
const LAYERS = [
  "src/core",
  "src/columns",
  "src/frontend",
  "src/library",
  "src/plan",
  "src/exec",
  "src/compile",
  "src/interpret",
  "src/wasm",
  "src/formats",
  "src/persist",
  "src/api",
  "src/hosts/node",
  "src/hosts/spark",
  "codegen/emit",
  "src/hosts/cli",
];

/** The test folders that check the product as a whole, and so mirror no source folder. */
const SUITES = "architecture browser codegen conformance differential docs fuzz package soak support".split(" ");

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? join(folder, name) : []));

/** For each file, the files and packages that it imports. */
const IMPORTS = new Map(
  [...filesIn("src"), ...filesIn("codegen/emit")].map((file) => {
    const names = readFileSync(file, "utf8").matchAll(/(?:^(?:import|export|\})[^"\n]* from |\bimport\()"([^"]+)"/gm);
    return [file, [...names].map(([, name]) => (name.startsWith(".") ? join(dirname(file), name) : name))];
  }),
);

/** Threads open files, and queries over files start threads, so those two folders are one layer. */
const layerOf = (file) => LAYERS.findIndex((layer) => file.replace("/threads/", "/node/").startsWith(`${layer}/`));
const edges = [...IMPORTS].flatMap(([file, targets]) => targets.map((target) => [file, target]));

function reachedFrom(prefix) {
  const reached = new Set([...IMPORTS.keys()].filter((file) => file.startsWith(prefix)));
  for (const file of reached) for (const target of IMPORTS.get(file) ?? []) reached.add(target);
  return [...reached].map((name) => (isBuiltin(name) ? "Node" : name));
}

test("every file has a layer, and imports from no later one", () => {
  expect([...IMPORTS.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  const own = edges.filter(([, target]) => IMPORTS.has(target));
  expect(own.length).toBeGreaterThan(1000);
  expect(own.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("no file imports itself by way of others", () => {
  const finished = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (path.includes(file) || finished.has(file)) return;
    for (const target of IMPORTS.get(file) ?? []) visit(target, [...path, file]);
    finished.add(file);
  };
  for (const file of IMPORTS.keys()) visit(file, []);
  expect(circles).toEqual([]);
});

test.each([
  [
    "src/interpret/",
    "src/exec/",
    ["src/compile/", "src/exec/aggregate", "src/exec/collect", "src/exec/loops", "src/columns/sort"],
  ],
  ["src/formats/", "src/exec/scan", ["Node", "src/compile/", "src/interpret/"]],
  ["src/frontend/builder/", "src/frontend/syntax/", ["src/columns/"]],
  ["src/api/interpreter.ts", "src/interpret/", ["src/compile/"]],
  ["src/api/", "src/compile/", ["Node", "esbuild", "ts-morph"]],
  ["src/hosts/node/", "Node", ["esbuild", "ts-morph"]],
])("%s reaches %s, but not %j", (folder, needed, forbidden) => {
  const reached = reachedFrom(folder);
  expect(reached.some((name) => name.startsWith(needed))).toBe(true);
  expect(reached.filter((name) => forbidden.some((prefix) => name.startsWith(prefix)))).toEqual([]);
});

test("the test folders mirror the source folders", () => {
  const folders = new Set(filesIn("test").map((file) => dirname(file).replace(/\/fixtures\b.*/, "")));
  const mirrors = [...folders].filter((folder) => !SUITES.includes(folder.split("/")[1]));
  expect(mirrors.length).toBeGreaterThan(15);
  expect(mirrors.filter((folder) => !existsSync(folder.replace("test", "src")))).toEqual([]);
});
