/** Builds arrays from other arrays. Each call can double the size, so the result is checked against a limit. */

import { SinterError } from "../errors.ts";
import type { Value } from "../types/types.ts";

/** The maximum number of items in a computed array, including the items of nested arrays. */
export const MAX_ARRAY_ITEMS = 2 ** 24;

export function concatArrays(...arrays: Value[][]): Value[] {
  checkItems(arrays.reduce((count, items) => count + countItems(items), 0));
  return ([] as Value[]).concat(...arrays);
}

export function arrayOfArrays(...arrays: Value[]): Value[] {
  checkItems(countItems(arrays));
  return arrays;
}

/** Counts the items of nested arrays too, and stops as soon as the count exceeds the limit. */
function countItems(items: readonly Value[]): number {
  let count = items.length;
  if (!Array.isArray(items.find((item) => item !== null))) return count;
  for (let i = 0; i < items.length && count <= MAX_ARRAY_ITEMS; i++) count += countItems((items[i] ?? []) as Value[]);
  return count;
}

function checkItems(count: number): void {
  if (count <= MAX_ARRAY_ITEMS) return;
  const reason = `The result is larger than the limit for an array, ${MAX_ARRAY_ITEMS} items.`;
  throw new SinterError("LIMIT_EXCEEDED", reason, {
    hint: "Keep the arrays separate, or process them in smaller parts.",
  });
}
