/** Checks deserialised values against their types. The engines trust their states, so this runs on every restore. */

import { type DataType, INTEGRAL_BITS } from "../types/types.ts";

type Validator = (value: unknown) => boolean;
type Parts = Readonly<Record<string, unknown>>;

const listOf = (value: unknown, test: Validator): boolean => Array.isArray(value) && value.every(test);
const mapOf = (value: unknown, key: Validator, item: Validator): boolean =>
  value instanceof Map && [...value].every(([k, v]) => key(k) && item(v));
const rowOf = (value: unknown, tests: readonly Validator[]): boolean =>
  Array.isArray(value) && value.length === tests.length && tests.every((test, i) => test(value[i]));
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;

const valueCounts = (state: unknown, [value]: readonly Validator[]): boolean =>
  listOf(state, (counts) => mapOf(counts, value, isCount));

/** A validator for each kind of collection. Its second argument validates the values that one row adds. */
const COLLECTIONS = {
  list: (state, [item]) => listOf(state, item),
  rows: (state, cells) => listOf(state, (row) => rowOf(row, cells)),
  entries: (state, [key, value]) => mapOf(state, key, value),
  counts: valueCounts,
  weighted: valueCounts,
  doubles: ({ count, values }) => values instanceof Float64Array && isCount(count) && count <= values.length,
  top_k: ({ count, descending, entries }, [value, key]) =>
    isCount(count) && typeof descending === "boolean" && listOf(entries, (entry) => rowOf(entry, [key, value])),
  box: (state) => Object.hasOwn(state, "state"),
} satisfies Record<string, (state: Parts, tests: readonly Validator[]) => boolean>;

export type CollectionName = keyof typeof COLLECTIONS;

/** The type of a slot that holds a collection. Only storage uses the details; elsewhere it is just `opaque`. */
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

/** Returns a function that checks whether a value has this type. Null is valid for every type. */
export function validatorFor(type: DataType | CollectionType): Validator {
  const test = nonNullValidator(type);
  return (value) => value === null || test(value);
}

function nonNullValidator(type: DataType | CollectionType): Validator {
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
      const unusedBits = type.kind === "date" ? 0 : 32 - INTEGRAL_BITS[type.kind];
      return (value) => typeof value === "number" && Object.is((value << unusedBits) >> unusedBits, value);
    }
    case "bigint":
    case "timestamp":
      return (value) => typeof value === "bigint" && BigInt.asIntN(64, value) === value;
    case "decimal": {
      const limit = 10n ** BigInt(type.precision);
      return (value) => typeof value === "bigint" && -limit < value && value < limit;
    }
    case "array": {
      const item = validatorFor(type.element);
      return (value) => listOf(value, item);
    }
    case "map": {
      const [key, item] = [validatorFor(type.key), validatorFor(type.value)];
      return (value) => mapOf(value, key, item);
    }
    case "opaque": {
      if (!("collection" in type)) return () => true;
      const tests = type.holds.map(validatorFor);
      return (value) => typeof value === "object" && COLLECTIONS[type.collection](value as Parts, tests);
    }
    default:
      return () => false;
  }
}
