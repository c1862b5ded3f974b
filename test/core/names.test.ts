import { expect, test } from "vitest";
import { findNamed, NameIndex } from "../../src/core/names.ts";

const NAMES = ["Qty", "qty", "price", "qty"];

test.each([
  ["qty", 1],
  ["Qty", 0],
  ["QTY", 0],
  ["PRICE", 2],
  ["desk", undefined],
])("%s is found at position %s", (name, position) => {
  const items = NAMES.map((name, position) => ({ name, position }));
  expect(new NameIndex(NAMES).find(name)).toBe(position);
  expect(findNamed(items, name)?.position).toBe(position);
});

test("a name that is added after a lookup is found", () => {
  const index = new NameIndex(NAMES);
  expect(index.find("QTY")).toBe(0);
  index.add("QTY");
  expect(index.find("QTY")).toBe(4);
  expect(index.matches("qTy")).toEqual([0, 1, 3, 4]);
});
