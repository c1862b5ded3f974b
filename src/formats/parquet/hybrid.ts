/** Parquet's RLE/bit-packing hybrid encoding, which holds all levels and dictionary codes. */

import type { Workspace } from "../../wasm/workspace.ts";
import { malformed } from "../binary/errors.ts";

/** Reads the values of one page, some at a time. */
export class HybridDecoder {
  readonly #bytes: Uint8Array;
  readonly #width: number;
  readonly #workspace: Workspace | undefined;
  /** Where the next run starts. */
  #at = 0;
  /** How many values the current run has left. */
  #left = 0;
  /** Where the values of a bit-packed run start, and how many have been read. It is -1 in a run of one value. */
  #packed = -1;
  #taken = 0;
  #value = 0;

  constructor(bytes: Uint8Array, width: number, workspace?: Workspace) {
    if (!(width <= 32)) throw malformed("a page has codes of more than 32 bits");
    this.#bytes = bytes;
    this.#width = width;
    this.#workspace = workspace;
  }

  /** Fills the start of `output` with the next `count` values. */
  read(output: Int32Array, count = output.length): Int32Array {
    const bytes = this.#bytes;
    const width = this.#width;
    if (width === 0) return output.fill(0, 0, count);
    const kernels = this.#workspace?.kernelsFor(bytes, output);
    const [source, target] = [bytes.byteOffset, output.byteOffset];
    for (let done = 0; done < count; ) {
      if (this.#left === 0 && kernels) {
        done += kernels.readRuns(source + this.#at, source + bytes.length, width, target + 4 * done, count - done);
        this.#at = kernels.stoppedAt() - source;
        if (done === count) break;
      }
      if (this.#left === 0) this.#startRun();
      const length = Math.min(this.#left, count - done);
      if (this.#packed < 0) output.fill(this.#value, done, done + length);
      else {
        if (this.#packed + ((this.#taken + length) * width) / 8 > bytes.length) throw endsEarly();
        if (kernels) kernels.unpack(source + this.#packed, this.#taken, width, target + 4 * done, length);
        else
          for (let i = 0; i < length; i++)
            output[done + i] = bitsAt(bytes, 8 * this.#packed + (this.#taken + i) * width, width);
        this.#taken += length;
      }
      this.#left -= length;
      done += length;
    }
    return output;
  }

  /** Skips the next `count` values if they are one run of `value`, and says whether they were. */
  skipRun(value: number, count: number): boolean {
    if (this.#left === 0) this.#startRun();
    const isRun = this.#packed < 0 && this.#value === value && this.#left >= count;
    if (isRun) this.#left -= count;
    return isRun;
  }

  #startRun(): void {
    const bytes = this.#bytes;
    const width = this.#width;
    let at = this.#at;
    let header = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      if (at >= bytes.length) throw endsEarly();
      more = bytes[at] > 127;
      header |= (bytes[at++] & 127) << shift;
    }
    const count = header >>> 1;
    const isPacked = (header & 1) === 1;
    this.#packed = isPacked ? at : -1;
    this.#taken = 0;
    this.#left = isPacked ? 8 * count : count;
    this.#at = at + (isPacked ? count * width : (width + 7) >> 3);
    if (isPacked) return;
    if (this.#at > bytes.length) throw endsEarly();
    this.#value = bitsAt(bytes, 8 * at, (width + 7) & ~7);
    if (width < 32 && this.#value >>> width !== 0) throw malformed("a page has a code that is too wide");
  }
}

/** The `width` bits, up to 32, that start at this bit. */
export function bitsAt(bytes: Uint8Array, bit: number, width: number): number {
  let at = Math.floor(bit / 8);
  let value = 0;
  for (let shift = -(bit % 8); shift < width; shift += 8)
    value |= shift < 0 ? bytes[at++] >> -shift : bytes[at++] << shift;
  return width < 32 ? value & ~(-1 << width) : value;
}

export const endsEarly = (): Error => malformed("a page ends too early");
