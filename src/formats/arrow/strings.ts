import type { Allowance } from "./allowance.ts";
import { malformed } from "./flaw.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** Unknown to whoever wrote the data, so that strings cannot be chosen to collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** Dictionary-encodes UTF-8 by its bytes, so that a string is made once for each distinct value. */
export class StringEncoder {
  /** It grows with each new value, so a column may use it only once all are encoded. */
  readonly dictionary: string[] = [];
  /** The distinct values end to end. Value `code` runs from `#starts[code]` to the next start. */
  #pool = new Uint8Array(1024);
  readonly #starts = [0];
  /** Open addressing, never more than half full. A slot is a hash, and a code plus one. */
  #slots = new Int32Array(2 * 64);
  readonly #allowance: Allowance;

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
  }

  codeOf(bytes: Uint8Array, start: number, end: number): number {
    if (!(start >= 0 && start <= end && end <= bytes.length)) throw malformed("a string lies outside its buffer");
    this.#allowance.bytes(end - start);
    let hash = SEED;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#holds(slots[slot + 1] - 1, bytes, start, end)) return slots[slot + 1] - 1;
    }
    const size = this.dictionary.push(this.#store(bytes.subarray(start, end)));
    slots[slot] = hash;
    slots[slot + 1] = size;
    if (4 * size > slots.length) this.#grow();
    return size - 1;
  }

  #holds(code: number, bytes: Uint8Array, start: number, end: number): boolean {
    const pool = this.#pool;
    let own = this.#starts[code];
    if (this.#starts[code + 1] - own !== end - start) return false;
    for (let at = start; at < end; at++) if (pool[own++] !== bytes[at]) return false;
    return true;
  }

  #store(bytes: Uint8Array): string {
    const start = this.#starts[this.#starts.length - 1];
    const end = start + bytes.length;
    if (end > this.#pool.length) {
      const pool = new Uint8Array(2 * end);
      pool.set(this.#pool);
      this.#pool = pool;
    }
    this.#pool.set(bytes, start);
    this.#starts.push(end);
    try {
      // From the copy, because browsers refuse to decode shared memory.
      return UTF8.decode(this.#pool.subarray(start, end));
    } catch {
      throw malformed("a string is not valid UTF-8");
    }
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}
