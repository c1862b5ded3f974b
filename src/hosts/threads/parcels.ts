/**
 * What a worker keeps from task to task: kernels, arrays and dictionaries. A message makes new objects, and a loop stays
 * warm only while the same ones come back. So each is sent once, as a parcel, and tasks refer to it by its number.
 */

import type { Batch, Column } from "../../columns/column.ts";
import { addPressure, isShared, toShared } from "./memory.ts";

export type ParcelId = number;

/** The parcels that a task refers to. */
export type Parcels = Map<ParcelId, object>;

/** A column whose arrays are parcels. */
export interface ColumnByIds extends Pick<Column, "range"> {
  readonly values: ParcelId;
  readonly nulls: ParcelId | undefined;
  readonly dictionary: ParcelId | undefined;
}

export interface BatchByIds extends Omit<Batch, "columns"> {
  readonly columns: readonly ColumnByIds[];
}

/** Rows on their way back. A dictionary that came as a parcel stays behind. */
export interface ReturnedBatch {
  readonly length: number;
  readonly columns: readonly (Omit<Column, "dictionary"> & { readonly dictionary: Column["dictionary"] | ParcelId })[];
}

/** The caller's side: numbers objects, and tells when the workers can let one go. */
export class Sender {
  readonly #ids = new WeakMap<object, ParcelId>();
  readonly #registry: FinalizationRegistry<ParcelId>;
  readonly #onRelease: (id: ParcelId) => void;
  #count = 0;

  constructor(onRelease: (id: ParcelId) => void) {
    this.#registry = new FinalizationRegistry(onRelease);
    this.#onRelease = onRelease;
  }

  add(parcel: object, parcels: Parcels): ParcelId {
    let id = this.#ids.get(parcel);
    if (id === undefined) {
      id = ++this.#count;
      this.#ids.set(parcel, id);
      this.#registry.register(parcel, id);
    }
    parcels.set(id, parcel);
    return id;
  }

  addBatch(batch: Batch, parcels: Parcels): BatchByIds {
    const columns = batch.columns.map(({ values, nulls, dictionary, range }) => ({
      values: this.add(values, parcels),
      nulls: nulls && this.add(nulls, parcels),
      dictionary: dictionary && this.add(dictionary, parcels),
      range,
    }));
    return { ...batch, columns };
  }

  /** Lets the workers drop a parcel without waiting for it to be collected here. */
  release(parcel: object | undefined): void {
    const id = parcel && this.#ids.get(parcel);
    if (id !== undefined) this.#onRelease(id);
  }
}

export function receiveBatch({ columns, length }: ReturnedBatch, parcels: Parcels): Batch {
  const received = columns.map(({ dictionary, ...column }) => {
    if (isShared(column.values)) addPressure(column.values.byteLength);
    return {
      ...column,
      dictionary: typeof dictionary === "number" ? (parcels.get(dictionary) as string[]) : dictionary,
    };
  });
  return { length, columns: received };
}

/** From this size on, one copy into shared memory is quicker than the two that a message makes. */
const SHARED_BYTES = 1 << 16;

/** A worker's side. */
export class Receiver {
  readonly #parcels: Parcels = new Map();
  readonly #ids = new WeakMap<object, ParcelId>();
  readonly #views = new WeakMap<object, Map<string, Column["values"]>>();

  update(arrived: Parcels, released: readonly ParcelId[]): void {
    for (const id of released) {
      const parcel = this.#parcels.get(id);
      this.#parcels.delete(id);
      if (ArrayBuffer.isView(parcel)) addPressure(parcel.byteLength);
    }
    for (const [id, parcel] of arrived) {
      this.#parcels.set(id, parcel);
      this.#ids.set(parcel, id);
    }
  }

  get<T extends object>(id: ParcelId): T {
    return this.#parcels.get(id) as T;
  }

  /** Some of a batch's rows, in the same array objects each time that they are asked for. */
  rows({ columns, immutable }: BatchByIds, from: number, to: number): Batch {
    const views = columns.map(({ values, nulls, dictionary, range }) => ({
      values: this.#view(values, from, to),
      nulls: nulls === undefined ? undefined : (this.#view(nulls, from, to) as Uint8Array),
      dictionary: dictionary === undefined ? undefined : this.get<string[]>(dictionary),
      range,
    }));
    return { columns: views, length: to - from, immutable };
  }

  returning({ columns, length }: Batch): ReturnedBatch {
    const returned = columns.map(({ values, nulls, dictionary, range }) => ({
      values: ArrayBuffer.isView(values) && values.byteLength >= SHARED_BYTES ? toShared(values) : values,
      nulls,
      dictionary: dictionary && (this.#ids.get(dictionary) ?? dictionary),
      range,
    }));
    return { length, columns: returned };
  }

  #view(id: ParcelId, from: number, to: number): Column["values"] {
    const whole = this.get<Column["values"]>(id);
    const views = this.#views.get(whole) ?? new Map<string, Column["values"]>();
    const key = `${from} ${to}`;
    const view = views.get(key) ?? (ArrayBuffer.isView(whole) ? whole.subarray(from, to) : whole.slice(from, to));
    this.#views.set(whole, views.set(key, view));
    return view;
  }
}
