import type { ArrayClass, TypedValues } from "../../columns/arrays.ts";

/** Makes arrays out of others that are no longer needed. The garbage collector would free those only after the query. */
export class Arena {
  readonly #free: { readonly buffer: ArrayBufferLike; start: number; readonly end: number }[] = [];

  release({ buffer, byteOffset, byteLength }: TypedValues): void {
    this.#free.push({ buffer, start: byteOffset, end: byteOffset + byteLength });
  }

  /** The array may hold anything. */
  allocate<T extends TypedValues>(Class: ArrayClass<T>, length: number): T {
    const size = Class.BYTES_PER_ELEMENT;
    for (const region of this.#free) {
      const start = Math.ceil(region.start / size) * size;
      if (start + length * size > region.end) continue;
      region.start = start + length * size;
      return new Class(region.buffer, start, length);
    }
    return new Class(length);
  }
}
