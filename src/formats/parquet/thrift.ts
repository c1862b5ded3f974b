/** Thrift's compact encoding, in which Parquet stores its footer and its page headers. */

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12];
const MAX_VARINT_BYTES = 10;
/** Parquet's structures nest less than half as deep, and have fewer than half as many fields. */
const MAX_DEPTH = 32;
const MAX_FIELD = 64;

/** The fields of a struct, by their ids. A damaged file may have a value of any type in any field. */
export class Struct {
  readonly fields: unknown[] = [];

  /** NaN if it is missing. It is exact up to 2^53. */
  number(id: number): number {
    const value = this.fields[id];
    return typeof value === "number" ? value : Number.NaN;
  }

  bytes(id: number): Uint8Array | undefined {
    const value = this.fields[id];
    return value instanceof Uint8Array ? value : undefined;
  }

  struct(id: number): Struct | undefined {
    const value = this.fields[id];
    return value instanceof Struct ? value : undefined;
  }

  list(id: number): readonly unknown[] {
    const value = this.fields[id];
    return Array.isArray(value) ? value : [];
  }

  structs(id: number): readonly Struct[] {
    const items = this.list(id);
    if (items.every((item) => item instanceof Struct)) return items;
    throw new Error("a header has a list of the wrong type");
  }
}

/** Thrown when a value runs past the bytes that are at hand. */
export class EndOfBytes extends Error {
  constructor() {
    super("a header ends too early");
  }
}

export class Cursor {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw new EndOfBytes();
    return this.bytes[this.at++];
  }

  /** Moves on by `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (!(count >= 0 && this.at + count <= this.bytes.length)) throw new EndOfBytes();
    this.at += count;
    return this.at - count;
  }

  /** The result is exact up to 2^53. */
  varint(): number {
    for (let value = 0, scale = 1, length = 0; length < MAX_VARINT_BYTES; length++, scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new Error("a header has an integer of more than 64 bits");
  }

  zigzag(): number {
    const value = this.varint();
    // Small integers are kept out of floating point, which would spread to every length that is made of them.
    if (value < 2 ** 31) return (value >> 1) ^ -(value & 1);
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  struct(depth = 0): Struct {
    const struct = new Struct();
    for (let head = this.byte(), id = 0; (head & 15) !== 0; head = this.byte()) {
      const type = head & 15;
      id = head < 16 ? this.zigzag() : id + (head >> 4);
      const value = type === TRUE || type === FALSE ? type === TRUE : this.#value(type, depth + 1);
      if (id >= 0 && id < MAX_FIELD) struct.fields[id] = value;
    }
    return struct;
  }

  #value(type: number, depth: number): unknown {
    if (depth > MAX_DEPTH) throw new Error("a header nests too deeply");
    if (type === I16 || type === I32 || type === I64) return this.zigzag();
    if (type === STRUCT) return this.struct(depth);
    if (type === BINARY || type === DOUBLE)
      return this.bytes.subarray(this.skip(type === DOUBLE ? 8 : this.varint()), this.at);
    if (type === TRUE || type === FALSE) return this.byte() === TRUE;
    if (type === BYTE) return this.byte();
    if (type !== LIST) throw new Error("a header has a value of no known type");
    const head = this.byte();
    const items: unknown[] = [];
    for (let left = head >> 4 === 15 ? this.varint() : head >> 4; left > 0; left--)
      items.push(this.#value(head & 15, depth + 1));
    return items;
  }
}
