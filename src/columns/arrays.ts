/** Operations on a typed array of any class. */

import type { Column, NumberArray } from "./column.ts";

export type TypedValues = NumberArray | BigInt64Array;

export interface ArrayClass<T> {
  new (length: number): T;
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export const isTyped = (values: Column["values"]): values is TypedValues => ArrayBuffer.isView(values);

/** A zeroed array of the same class. */
export function sameClass<T extends TypedValues>(array: T, length: number): T {
  return new (array.constructor as new (length: number) => T)(length);
}

/** The 32-bit halves of each element, the low one first. */
export const halvesOf = ({ buffer, byteOffset, byteLength }: TypedValues): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength / 4);

export function grown<T extends TypedValues>(array: T, length: number): T {
  const longer = sameClass(array, length);
  longer.set(array as never);
  return longer;
}

/** The start of `bytes`, as an array of the same class as `model`. */
export const viewLike = (model: TypedValues, bytes: Uint8Array, length: number): TypedValues =>
  new (model.constructor as ArrayClass<TypedValues>)(bytes.buffer, bytes.byteOffset, length);
