import type { Value } from "../../core/types/types.ts";
import { malformed } from "./errors.ts";

/** Builds a map from the parallel lists of keys and values that binary formats store. The last duplicate key wins. */
export function mapFrom(keys: readonly Value[], values: readonly Value[] | null): Map<Value, Value> {
  if (keys.length !== values?.length) throw malformed("a map does not have a value for each key");
  if (keys.includes(null)) throw malformed("a map has a null key");
  return new Map(keys.map((key, i) => [key, values[i]]));
}
