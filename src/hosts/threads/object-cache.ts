/**
 * The objects that a worker caches from task to task: kernels, arrays and dictionaries. A message makes new objects, and
 * a loop stays optimised only while it is given the same ones. So each is sent once, and tasks refer to it by a number.
 */

import type { Batch, Column } from "../../columns/column.ts";
import type { Heap } from "../../columns/utf8/heap.ts";
import { addPressure, isShared, receiveHeap, shareHeap, toShared } from "./memory.ts";

export type ObjectId = number;

/** The objects that a task refers to. */
export type SentObjects = Map<ObjectId, object>;

/** A column whose arrays are cached objects. */
export interface ColumnByIds extends Pick<Column, "range"> {
  readonly values: ObjectId;
  readonly nulls: ObjectId | undefined;
  readonly dictionary: ObjectId | undefined;
  readonly heap: ObjectId | undefined;
}

export interface BatchByIds extends Omit<Batch, "columns"> {
  readonly columns: readonly ColumnByIds[];
}

/** Rows that a worker returns. A dictionary that the caller sent is returned as its number. */
export interface ReturnedBatch {
  readonly length: number;
  readonly columns: readonly (Omit<Column, "dictionary"> & { readonly dictionary: Column["dictionary"] | ObjectId })[];
}

/** The caller's side: numbers objects, and tells when the workers can let one go. */
export class Sender {
  readonly #ids = new WeakMap<object, ObjectId>();
  readonly #registry: FinalizationRegistry<ObjectId>;
  readonly #onRelease: (id: ObjectId) => void;
  #count = 0;

  constructor(onRelease: (id: ObjectId) => void) {
    this.#registry = new FinalizationRegistry(onRelease);
    this.#onRelease = onRelease;
  }

  add(object: object, objects: SentObjects): ObjectId {
    let id = this.#ids.get(object);
    if (id === undefined) {
      id = ++this.#count;
      this.#ids.set(object, id);
      this.#registry.register(object, id);
    }
    objects.set(id, object);
    return id;
  }

  addBatch(batch: Batch, objects: SentObjects): BatchByIds {
    const columns = batch.columns.map(({ values, nulls, dictionary, heap, range }) => ({
      values: this.add(values, objects),
      nulls: nulls && this.add(nulls, objects),
      dictionary: dictionary && this.add(dictionary, objects),
      heap: heap && this.add(heap, objects),
      range,
    }));
    return { ...batch, columns };
  }

  /** Lets the workers drop an object without waiting for it to be collected here. */
  release(object: object | undefined): void {
    const id = object && this.#ids.get(object);
    if (id !== undefined) this.#onRelease(id);
  }
}

export function receiveBatch({ columns, length }: ReturnedBatch, objects: SentObjects): Batch {
  const received = columns.map(({ dictionary, ...column }) => {
    if (isShared(column.values)) addPressure(column.values.byteLength);
    const strings = typeof dictionary === "number" ? (objects.get(dictionary) as string[]) : dictionary;
    addPressure(column.heap?.bytes.length ?? 0);
    return { ...column, dictionary: strings, heap: receiveHeap(column.heap) };
  });
  return { length, columns: received };
}

/** From this size on, one copy into shared memory is quicker than the two that a message makes. */
const SHARED_BYTES = 1 << 16;

/** A worker's side. */
export class Receiver {
  readonly #objects: SentObjects = new Map();
  readonly #ids = new WeakMap<object, ObjectId>();

  update(arrived: SentObjects, released: readonly ObjectId[]): void {
    for (const id of released) {
      const object = this.#objects.get(id);
      this.#objects.delete(id);
      const memory = (object as Partial<Heap> | undefined)?.bytes ?? object;
      if (ArrayBuffer.isView(memory)) addPressure(memory.byteLength);
    }
    for (const [id, object] of arrived) {
      this.#objects.set(id, object);
      this.#ids.set(object, id);
    }
  }

  get<T extends object>(id: ObjectId): T {
    return this.#objects.get(id) as T;
  }

  batch({ columns, ...batch }: BatchByIds): Batch {
    const resolved = columns.map(({ values, nulls, dictionary, heap, range }) => ({
      values: this.get<Column["values"]>(values),
      nulls: nulls === undefined ? undefined : this.get<Uint8Array>(nulls),
      dictionary: dictionary === undefined ? undefined : this.get<string[]>(dictionary),
      heap: heap === undefined ? undefined : receiveHeap(this.get(heap)),
      range,
    }));
    return { ...batch, columns: resolved };
  }

  returning({ columns, length }: Batch): ReturnedBatch {
    const returned = columns.map(({ values, nulls, dictionary, heap, range }) => ({
      values: ArrayBuffer.isView(values) && values.byteLength >= SHARED_BYTES ? toShared(values) : values,
      nulls,
      dictionary: dictionary && (this.#ids.get(dictionary) ?? dictionary),
      heap: heap && shareHeap(heap),
      range,
    }));
    return { length, columns: returned };
  }
}
