/** A run longer than this is worth a call to copy it. */
const SHORT = 32;

/** Output of a known size that is made of literal bytes and of repeats of itself, as in LZ4 and Snappy. */
export class Output {
  readonly #bytes: Uint8Array;
  #length = 0;

  constructor(size: number) {
    this.#bytes = new Uint8Array(size);
  }

  literal(source: Uint8Array, start: number, count: number): void {
    if (!(start + count <= source.length)) throw new Error("a compressed block ends too early");
    const bytes = this.#bytes;
    const to = this.#advance(count);
    if (count > SHORT) bytes.set(source.subarray(start, start + count), to);
    else for (let i = 0; i < count; i++) bytes[to + i] = source[start + i];
  }

  /** The bytes that start `distance` back, which may run on into those being written. */
  repeat(distance: number, count: number): void {
    if (!(distance > 0 && distance <= this.#length)) throw new Error("a compressed block copies from nowhere");
    const bytes = this.#bytes;
    for (let to = this.#advance(count), end = to + count; to < end; to++) bytes[to] = bytes[to - distance];
  }

  get written(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  #advance(count: number): number {
    const start = this.#length;
    if (!(start + count <= this.#bytes.length)) throw new Error("a compressed block is longer than it says");
    this.#length += count;
    return start;
  }
}
