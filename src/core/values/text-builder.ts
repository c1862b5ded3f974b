import { checkLength } from "./string-limit.ts";

/** Pieces are appended directly until the text has this length, and then joined in chunks of this many pieces. */
const CHUNK = 4096;

/**
 * Builds a string from any number of pieces, and enforces the length limit. JavaScript engines allocate about 32 bytes
 * for each `+`, so appending a long text letter by letter would exhaust the heap long before the limit.
 */
export class TextBuilder {
  #text = "";
  #pending: string[] | undefined;
  #length = 0;

  add(piece: string): this {
    this.#length += piece.length;
    if (this.#length < CHUNK) this.#text += piece;
    else this.#addPending(piece);
    return this;
  }

  toString(): string {
    return this.#pending ? this.#text + this.#pending.join("") : this.#text;
  }

  #addPending(piece: string): void {
    checkLength(this.#length);
    this.#pending ??= [];
    if (this.#pending.push(piece) < CHUNK) return;
    this.#text = this.toString();
    this.#pending = undefined;
  }
}
