import fc from "fast-check";
import { expect, test } from "vitest";
import { decimal, INT, STRING, typeName } from "../../../src/core/types/types.ts";
import { formatSchema, parseSchema, parseType } from "../../../src/frontend/sql/schema.ts";
import { failure } from "./trees.ts";

test.each([
  ["BYTE", "tinyint"],
  ["short", "smallint"],
  ["Integer", "int"],
  ["long", "bigint"],
  ["decimal", "decimal(10,0)"],
  ["numeric( 7 )", "decimal(7,0)"],
  ["map<string, array<array<date>>>", "map<string,array<array<date>>>"],
])("the type %s is %s", (text, name) => {
  expect(typeName(parseType(text))).toBe(name);
});

test("the three forms of a schema agree", () => {
  const fields = [
    { name: "a", type: INT, nullable: false },
    { name: "b c", type: decimal(10, 2), nullable: true },
  ];
  expect(parseSchema({ a: "int NOT NULL", "b c": "decimal(10,2)" })).toEqual(fields);
  expect(parseSchema("a int not null, `b c` decimal(10,2)")).toEqual(fields);
  expect(parseSchema(fields.map((field) => ({ ...field, type: typeName(field.type) })))).toEqual(fields);
});

test("a formatted schema reads back, whatever its names", () => {
  const field = fc.record({
    name: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("__proto__", "not", "1", "1e3", "r", "a`b", "a\nb")),
    type: fc.constantFrom(INT, STRING, decimal(38, 38)),
    nullable: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.uniqueArray(field, { selector: ({ name }) => name }), (fields) => {
      expect(parseSchema(formatSchema(fields))).toEqual(fields);
    }),
    { seed: 1 },
  );
});

test("an unknown type names its column and the nearest type", () => {
  expect(failure(() => parseSchema({ price: "duoble" }))).toEqual({
    code: "UNSUPPORTED_DATATYPE",
    reason: expect.stringContaining("`price`"),
    hint: "Did you mean `double`?",
    fragment: "duoble",
  });
});

test.each([
  ["a constructor", "UNSUPPORTED_DATATYPE"],
  ["a decimal(39,0)", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION"],
  ["a int b int", "PARSE_SYNTAX_ERROR"],
  ["a int, a string", "COLUMN_ALREADY_EXISTS"],
  [{ a: "int, b int" }, "PARSE_SYNTAX_ERROR"],
  [{ a: Number }, "INVALID_SCHEMA"],
  [[null], "INVALID_SCHEMA"],
  [new Map([["a", "int"]]), "INVALID_SCHEMA"],
  [undefined, "INVALID_SCHEMA"],
])("the schema %j fails with %s", (schema, code) => {
  expect(failure(() => parseSchema(schema)).code).toBe(code);
});
