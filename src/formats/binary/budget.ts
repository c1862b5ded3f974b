/** A few bytes of a binary format can encode any number of values, so decoders check a budget before they allocate. */

import { SinterError } from "../../core/errors.ts";
import type { DataType } from "../../core/types/types.ts";

export const DEFAULT_MAX_UNPACKED_BYTES: number = 2 ** 30;

/** The approximate memory cost of a number, and of a list or another object. */
const VALUE_BYTES = 8;
const OBJECT_BYTES = 64;

/** Limits the size of one column of one batch. The decompressed and the decoded size each count against the limit. */
export class DecodeBudget {
  readonly #maxBytes: number;
  readonly #subject: string;
  #decompressed = 0;
  #decoded = 0;

  /** `subject` names the data at the start of an error message, as in "A row group". */
  constructor(maxBytes: number, subject: string) {
    this.#maxBytes = maxBytes;
    this.#subject = subject;
  }

  decompress(bytes: number): void {
    this.#decompressed = this.#added(this.#decompressed, bytes);
  }

  bytes(count: number): void {
    this.#decoded = this.#added(this.#decoded, count);
  }

  values(count: number): void {
    this.bytes(count * VALUE_BYTES);
  }

  objects(count: number): void {
    this.bytes(count * OBJECT_BYTES);
  }

  /** Charges for `count` rows. A type that is not stored in a typed array costs an object per row. */
  rows(count: number, { kind }: DataType): void {
    if (kind === "void" || kind === "array" || kind === "map") this.objects(count);
    else this.values(count);
  }

  #added(total: number, bytes: number): number {
    if (!(bytes >= 0)) throw new Error("it states a size that is negative");
    if (total + bytes <= this.#maxBytes) return total + bytes;
    throw new SinterError("LIMIT_EXCEEDED", `${this.#subject} unpacks to more than ${this.#maxBytes} bytes at once.`, {
      hint: "If the file is valid, write it in smaller batches or row groups, or raise maxUnpackedBytes.",
    });
  }
}

/** For data that is already unpacked. */
export const UNLIMITED: DecodeBudget = /* @__PURE__ */ new DecodeBudget(Infinity, "It");
