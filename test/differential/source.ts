/** Checks that generated code is self-contained and contains no user text. */

import assert from "node:assert/strict";
import { parse, tokTypes } from "acorn";
import { analyze } from "eslint-scope";
import { MARK } from "./values.ts";

const ALLOWED_GLOBALS = new Set([
  ...["Math", "Number", "BigInt", "String", "Array", "Map", "NaN", "Infinity", "undefined"],
  ...["Int8Array", "Uint8Array", "Int16Array", "Uint16Array", "Int32Array", "Uint32Array"],
  ...["Float32Array", "Float64Array", "BigInt64Array"],
]);

const TEXT_TOKENS = [tokTypes.string, tokTypes.template, tokTypes.regexp];

/** Asserts that the source has only function declarations, no string literals, and no globals but a few built-ins. */
export function assertSealed(source) {
  const tokens = [];
  const program = parse(source, { ecmaVersion: 2023, ranges: true, onToken: tokens });
  const refuse = (what, found) =>
    assert(found.length === 0, `The kernel holds ${what}: ${found.join(", ")}\n${source}`);

  refuse(
    "statements",
    program.body.map(({ type }) => type).filter((type) => type !== "FunctionDeclaration"),
  );

  const texts = tokens.filter(({ type }) => TEXT_TOKENS.includes(type));
  refuse(
    "text",
    texts.map(({ start, end }) => source.slice(start, end)).filter((text) => text !== '"use strict"'),
  );
  refuse(
    "the user's words",
    [MARK, "__proto__"].filter((word) => source.includes(word)),
  );

  const { through, set: declared } = analyze(program, { ecmaVersion: 2023 }).globalScope;
  const free = new Set(through.map(({ identifier }) => identifier.name));
  refuse(
    "free names",
    [...free].filter((name) => !declared.has(name) && !ALLOWED_GLOBALS.has(name)),
  );
}
