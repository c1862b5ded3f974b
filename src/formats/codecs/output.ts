/** Literals longer than this are copied with `set`, which is then faster than a loop. */
const SHORT = 32;

/** The fixed-size output of an LZ77 decoder, such as LZ4 or Snappy. It is built from literals and back-references. */
export class Output {
  readonly #bytes: Uint8Array;
  #length = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  literal(source: Uint8Array, start: number, count: number): void {
    if (!(start + count <= source.length)) throw new Error("a compressed block ends too early");
    const bytes = this.#bytes;
    const to = this.#advance(count);
    if (count > SHORT) bytes.set(source.subarray(start, start + count), to);
    else for (let i = 0; i < count; i++) bytes[to + i] = source[start + i];
  }

  /** Copies `count` bytes from `distance` bytes back. The source may overlap the bytes being written. */
  repeat(distance: number, count: number): void {
    if (!(distance > 0 && distance <= this.#length)) throw new Error("a compressed block copies from nowhere");
    const bytes = this.#bytes;
    for (let to = this.#advance(count), end = to + count; to < end; to++) bytes[to] = bytes[to - distance];
  }

  /** How many bytes have been written. */
  get length(): number {
    return this.#length;
  }

  #advance(count: number): number {
    const start = this.#length;
    if (!(start + count <= this.#bytes.length)) throw new Error("a compressed block is longer than it says");
    this.#length += count;
    return start;
  }
}
