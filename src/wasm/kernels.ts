/** The decoding kernels of `assembly/`, as JavaScript calls them. Every array is given as its address in a `Workspace`. */

export interface Kernels {
  heapBase(): number;
  /** Writes `count` values of `width` bits as 32-bit integers, starting at the value numbered `first`. */
  unpack(source: number, first: number, width: number, target: number, count: number): void;
  /** The greatest of some unsigned 32-bit integers, as a signed one. */
  largest(codes: number, count: number): number;
  /** Writes the entry of each code. An entry has `size` bytes, 4 or 8, and the codes must have been checked. */
  gather(entries: number, size: number, codes: number, target: number, count: number): void;
  /** Writes the byte 1 for each 32-bit level that is 0, and 0 for any other. Returns how many are not 0. */
  markNulls(levels: number, nulls: number, count: number): number;
  /** Writes the next value for each row that is not null, and zero for each that is. A value has 4 or 8 bytes. */
  spread(values: number, size: number, nulls: number, target: number, count: number): void;
  /** Returns the length written, or a negative number if it refuses the input. The target may then hold anything. */
  decompressSnappy(source: number, sourceLength: number, target: number, targetLength: number): number;
  /** Likewise for one LZ4 block, which follows `written` bytes of the target and may refer to them. They count as written. */
  decompressLz4(source: number, sourceLength: number, target: number, targetLength: number, written: number): number;
}
