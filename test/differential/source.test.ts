import { expect, test } from "vitest";
import { assertSealed } from "./source.ts";
import { MARK } from "./values.ts";

test("the check of kernels passes sealed code", () => {
  expect(() => assertSealed("function f(a) { return g(Math.abs(a.b)); } function g(x) { return x; }")).not.toThrow();
});

test.each([
  ["function f() { return process; }", "free names: process"],
  ["function f() { { let x; } x = 1; }", "free names: x"],
  ["function f() { return 'a'; }", "text: 'a'"],
  [`function f() { /* ${MARK}0 */ }`, "the user's words"],
  ["function f() {} f();", "statements"],
])("the check of kernels refuses %s", (source, message) => {
  expect(() => assertSealed(source)).toThrow(message);
});
