/** Whether a value that was read is one of its type. The engines trust their states, so nothing else may get into one. */

import { type DataType, INTEGRAL_BITS } from "../types/types.ts";

type Test = (value: unknown) => boolean;
type Parts = Readonly<Record<string, unknown>>;

const listOf = (value: unknown, test: Test): boolean => Array.isArray(value) && value.every(test);
const mapOf = (value: unknown, key: Test, item: Test): boolean =>
  value instanceof Map && [...value].every(([k, v]) => key(k) && item(v));
const rowOf = (value: unknown, tests: readonly Test[]): boolean =>
  Array.isArray(value) && value.length === tests.length && tests.every((test, i) => test(value[i]));
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;

const tally = (state: unknown, [value]: readonly Test[]): boolean =>
  listOf(state, (counts) => mapOf(counts, value, isCount));

/** The states of `runtime/collections`, and a reducer's box. Each is given a test for each value that a row adds. */
const COLLECTIONS = {
  list: (state, [item]) => listOf(state, item),
  rows: (state, cells) => listOf(state, (row) => rowOf(row, cells)),
  entries: (state, [key, value]) => mapOf(state, key, value),
  tally,
  weighted: tally,
  doubles: ({ count, values }) => values instanceof Float64Array && isCount(count) && count <= values.length,
  leaders: ({ count, descending, entries }, [value, key]) =>
    isCount(count) && typeof descending === "boolean" && listOf(entries, (entry) => rowOf(entry, [key, value])),
  box: (state) => Object.hasOwn(state, "state"),
} satisfies Record<string, (state: Parts, tests: readonly Test[]) => boolean>;

export type CollectionName = keyof typeof COLLECTIONS;

/** The type of a slot that holds a collection. To all but storage it is just `opaque`. */
export interface CollectionType {
  readonly kind: "opaque";
  readonly collection: CollectionName;
  readonly holds: readonly DataType[];
}

export const collectionType = (collection: CollectionName, holds: readonly DataType[]): CollectionType => ({
  kind: "opaque",
  collection,
  holds,
});

/** Null fits any type. */
export function fitting(type: DataType | CollectionType): Test {
  const test = testOf(type);
  return (value) => value === null || test(value);
}

function testOf(type: DataType | CollectionType): Test {
  switch (type.kind) {
    case "boolean":
    case "string":
      return (value) => typeof value === type.kind;
    case "float":
    case "double":
      return (value) => typeof value === "number";
    case "tinyint":
    case "smallint":
    case "int":
    case "date": {
      const spare = type.kind === "date" ? 0 : 32 - INTEGRAL_BITS[type.kind];
      return (value) => typeof value === "number" && Object.is((value << spare) >> spare, value);
    }
    case "bigint":
    case "timestamp":
      return (value) => typeof value === "bigint" && BigInt.asIntN(64, value) === value;
    case "decimal": {
      const limit = 10n ** BigInt(type.precision);
      return (value) => typeof value === "bigint" && -limit < value && value < limit;
    }
    case "array": {
      const item = fitting(type.element);
      return (value) => listOf(value, item);
    }
    case "map": {
      const [key, item] = [fitting(type.key), fitting(type.value)];
      return (value) => mapOf(value, key, item);
    }
    case "opaque": {
      if (!("collection" in type)) return () => true;
      const tests = type.holds.map(fitting);
      return (value) => typeof value === "object" && COLLECTIONS[type.collection](value as Parts, tests);
    }
    default:
      return () => false;
  }
}
