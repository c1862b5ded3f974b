/** A few bytes of a binary format can stand for any number of values, so decoders ask before they allocate. */

import { SinterError } from "../../core/errors.ts";
import type { DataType } from "../../core/types/types.ts";

export const DEFAULT_MAX_UNPACKED_BYTES: number = 2 ** 30;

/** About what a number takes in memory, and what a list or another object does. */
const VALUE_BYTES = 8;
const OBJECT_BYTES = 64;

/** What one column of one batch may come to: once decompressed, and again once decoded. */
export class DecodeBudget {
  readonly #most: number;
  readonly #subject: string;
  #decompressed = 0;
  #decoded = 0;

  /** `subject` starts a sentence. */
  constructor(most: number, subject: string) {
    this.#most = most;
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

  /** A column that no typed array holds costs more. */
  rows(count: number, { kind }: DataType): void {
    if (kind === "void" || kind === "array" || kind === "map") this.objects(count);
    else this.values(count);
  }

  #added(total: number, bytes: number): number {
    if (!(bytes >= 0)) throw new Error("it states a size that is negative");
    if (total + bytes <= this.#most) return total + bytes;
    throw new SinterError("LIMIT_EXCEEDED", `${this.#subject} unpacks to more than ${this.#most} bytes at once.`, {
      hint: "If the file is sound, write it in smaller batches or row groups, or raise maxUnpackedBytes.",
    });
  }
}

/** For data that is already unpacked. */
export const UNLIMITED: DecodeBudget = /* @__PURE__ */ new DecodeBudget(Number.POSITIVE_INFINITY, "It");
