import { expect, test } from "vitest";
import { toExternal, toInternal, typeOfValue } from "../../src/core/external/values.ts";
import { arrayOf, BIGINT, DATE, mapOf, STRING, TIMESTAMP, typeName } from "../../src/core/types/types.ts";
import { parseSchema } from "../../src/frontend/sql/schema.ts";

const typeOf = (text) => parseSchema({ x: text })[0].type;

test.each([
  ["boolean", false, false],
  ["tinyint", -128, -128],
  ["int", -0, 0],
  ["int", 7n, 7],
  ["int", undefined, null],
  ["bigint", 2 ** 53 - 1, 2n ** 53n - 1n],
  ["bigint", -(2n ** 63n), -(2n ** 63n)],
  ["float", 0.1, Math.fround(0.1)],
  ["float", -Infinity, -Infinity],
  ["float", NaN, NaN],
  ["double", 2n ** 60n, 2 ** 60],
  ["decimal(4,2)", "12.5", 1250n],
  ["decimal(4,2)", "-.0100", -1n],
  ["decimal(4,2)", 0.07, 7n],
  ["decimal(4,2)", "0e99", 0n],
  ["decimal(10,9)", 1e-7, 100n],
  ["decimal(38,0)", 1e21, 10n ** 21n],
  ["date", "2000-02-29", 11_016],
  ["date", new Date("1969-12-31"), -1],
  ["timestamp", new Date(-1), -1000n],
  ["timestamp", "1970-01-02", 86_400_000_000n],
  ["timestamp", "1970-01-01 00:00:00.000001000", 1n],
  ["timestamp", "1970-01-01T05:30+05:30", 0n],
  ["timestamp", "1969-12-31T23:59:59.5-00:00", -500_000n],
])("%s takes %o", (type, value, internal) => {
  expect(toInternal(value, typeOf(type))).toBe(internal);
});

test.each([
  ["boolean", [0, "true"]],
  ["tinyint", [128, -129, 1.5, NaN, "1", true]],
  ["int", [2 ** 31, 2 ** 32, 2n ** 32n, Infinity]],
  ["bigint", [2 ** 53, 0.5, 2n ** 63n, "1"]],
  ["float", [1e39, 10n ** 400n, "1"]],
  ["double", [2n ** 53n + 1n, 10n ** 400n, "1.5"]],
  ["decimal(4,2)", ["100", 0.001, 0.1 + 0.2, "", ".", "1e999999999", "1e-999999999", NaN, " 1", "0x1"]],
  ["string", [1, {}, new Date(0)]],
  ["date", ["2023-02-29", "2024-13-01", "2024-1-1", "+5881580-07-12", new Date(1), new Date(NaN), 19_000]],
  ["timestamp", ["2024-01-01T24:00", "2024-01-01T00:00:00.0000001", "+294248-01-01", "today", new Date(NaN), 0]],
])("%s refuses what it cannot hold exactly", (type, values) => {
  expect(values.filter((value) => toInternal(value, typeOf(type)) !== undefined)).toEqual([]);
});

test("arrays and maps convert item by item", () => {
  const type = mapOf(DATE, arrayOf(BIGINT));
  const internal = toInternal(new Map([["1970-01-02", [1, undefined]]]), type);
  expect(internal).toEqual(new Map([[1, [1n, null]]]));
  expect(toExternal(internal, type)).toEqual(new Map([["1970-01-02", [1n, null]]]));
  expect(toInternal([1, 0.5], arrayOf(BIGINT))).toBeUndefined();
  expect(toInternal(new Map([[null, "a"]]), mapOf(BIGINT, STRING))).toBeUndefined();
  expect(toInternal(new Map().set(1, "a").set(1n, "b"), mapOf(BIGINT, STRING))).toBeUndefined();
});

test("a timestamp goes out as the millisecond that it falls in, if a Date reaches that far", () => {
  expect(toExternal(-1n, TIMESTAMP)).toEqual(new Date(-1));
  expect(toExternal(1999n, TIMESTAMP)).toEqual(new Date(1));
  expect(() => toExternal(2n ** 63n - 1n, TIMESTAMP)).toThrow(/DATETIME_OVERFLOW.*294247-01-10T04:00:54.775807Z/);
});

test("a value's own type", () => {
  const values = [1, 1n, "", true, new Date(0), null, [null, 1n], new Map([["a", 1]])];
  expect(values.map((value) => typeName(typeOfValue(value))).join(" ")).toBe(
    "double bigint string boolean timestamp void array<bigint> map<string,double>",
  );
  const endless = [];
  endless.push(endless);
  expect([{}, [{}], Symbol(), endless].map(typeOfValue)).toEqual([undefined, undefined, undefined, undefined]);
});
