/**
 * Estimates the bytes that values take, since no host reports an object's size. Values on the JavaScript heap count about
 * twice: that heap is small, needs room for garbage collection, and ends the process when it is full.
 */

import { isBox } from "../core/collections/reducer-state.ts";
import { SinterError } from "../core/errors.ts";
import type { Value } from "../core/types/types.ts";

/** An element of a plain array, with its share of the room that the array grows into. */
export const CELL_BYTES = 24;
const OBJECT_BYTES = 96;

/** V8 ends the process when an array grows much beyond this. */
const MAX_ITEMS = 100_000_000;

/** The bytes of a value or of plain data, beyond the cell that refers to it. A reducer's own state is not looked into. */
export function sizeOf(value: Value): number {
  if (typeof value === "string") return 32 + 2 * value.length;
  if (typeof value !== "object") return typeof value === "bigint" ? 48 : 0;
  if (value === null) return 0;
  if (Array.isArray(value)) return OBJECT_BYTES + CELL_BYTES * value.length + sizeOfItems(value);
  if (ArrayBuffer.isView(value)) return 4 * OBJECT_BYTES + value.byteLength;
  if (!(value instanceof Map)) return isBox(value) ? OBJECT_BYTES : sizeOf(Object.values(value));
  let bytes = 4 * OBJECT_BYTES;
  for (const [key, item] of value) bytes += 4 * CELL_BYTES + sizeOf(key) + sizeOf(item);
  return bytes;
}

export function sizeOfItems(items: readonly Value[], from = 0, to = items.length): number {
  if (to > MAX_ITEMS) {
    throw new SinterError("LIMIT_EXCEEDED", `A list has more than the limit of ${MAX_ITEMS} items.`, {
      hint: "Group, sort or collect fewer rows.",
    });
  }
  let bytes = 0;
  for (let i = from; i < to; i++) bytes += sizeOf(items[i]);
  return bytes;
}
