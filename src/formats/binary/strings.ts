import { ByteDictionary } from "../byte-dictionary.ts";
import type { DecodeBudget } from "./budget.ts";
import { malformed } from "./errors.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Dictionary-encodes UTF-8 by its bytes, so that a string is made once for each distinct value. */
export class StringEncoder {
  /** The distinct strings. The list grows with each new value, so it is complete only once every row is encoded. */
  readonly dictionary: string[] = [];
  readonly #codes = new ByteDictionary();
  readonly #budget: DecodeBudget;

  constructor(budget: DecodeBudget) {
    this.#budget = budget;
  }

  get byteLength(): number {
    return this.#codes.byteLength;
  }

  codeOf(bytes: Uint8Array, start: number, end: number): number {
    if (!(start >= 0 && start <= end && end <= bytes.length)) throw malformed("a string lies outside its buffer");
    this.#budget.bytes(end - start);
    const code = this.#codes.codeOf(bytes, start, end);
    // The dictionary's copy is decoded, because browsers refuse to decode shared memory.
    if (code === this.dictionary.length) this.dictionary.push(decodeStrictly(this.#codes.bytesOf(code)));
    return code;
  }
}

export function decodeStrictly(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw malformed("a string is not valid UTF-8");
  }
}
