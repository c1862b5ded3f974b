/** Memory that threads share. Nothing is ever transferred: one detached buffer slows every loop of its thread. */

import { isTyped, type TypedValues } from "../../columns/arrays.ts";
import type { Batch, Column } from "../../columns/column.ts";
import { type Heap, heapOf } from "../../columns/utf8/heap.ts";

export const isShared = (values: Column["values"]): values is TypedValues =>
  isTyped(values) && values.buffer instanceof SharedArrayBuffer;

/** The array itself if it is shared already, and otherwise a copy that is. */
export function toShared<T extends TypedValues>(array: T): T {
  if (isShared(array as TypedValues)) return array;
  addPressure(array.byteLength);
  const copy = new (array.constructor as new (buffer: SharedArrayBuffer) => T)(new SharedArrayBuffer(array.byteLength));
  copy.set(array as never);
  return copy;
}

export function shareHeap(heap: Heap): Heap {
  const { buffer, byteOffset, length } = heap.bytes;
  return buffer instanceof SharedArrayBuffer
    ? heap
    : heapOf(toShared(new Uint8Array(buffer, byteOffset, length)), heap.isAscii, heap.prefix);
}

/** A message turns a `Buffer` into a plain `Uint8Array`, which is slower to decode. */
export const receiveHeap = (heap: Heap | undefined): Heap | undefined =>
  heap && heapOf(heap.bytes, heap.isAscii, heap.prefix);

/** A plain array cannot be shared, so each thread gets a copy of it. The arrays of an `immutable` batch never change. */
export function shareBatch({ columns, length, immutable }: Batch): Batch {
  const shared = columns.map(({ values, nulls, dictionary, heap, range }) => ({
    values: isTyped(values) ? toShared(values) : immutable ? values : values.slice(),
    nulls: nulls && toShared(nulls),
    dictionary,
    heap: heap && shareHeap(heap),
    range,
  }));
  return { columns: shared, length, immutable };
}

const PRESSURE_STEP = 2 ** 26;
let pressure = 0;

/**
 * V8 does not count shared memory when it decides to collect garbage, so a thread that allocates little else would
 * never let any go. It does count an ordinary buffer, which takes no memory as long as nothing touches it.
 */
export function addPressure(bytes: number): void {
  for (pressure += bytes; pressure >= PRESSURE_STEP; pressure -= PRESSURE_STEP) void new ArrayBuffer(PRESSURE_STEP);
}
