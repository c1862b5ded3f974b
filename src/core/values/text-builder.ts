import { checkLength } from "./string-limit.ts";

/** Pieces are appended one by one up to this length, and after that in runs of this many. */
const RUN = 4096;

/**
 * Makes a string, within the limit, from any number of pieces. A host keeps a node of some 32 bytes for each `+`, so
 * appending a long text letter by letter would exhaust the heap long before the limit.
 */
export class TextBuilder {
  #text = "";
  #run: string[] | undefined;
  #length = 0;

  add(piece: string): this {
    this.#length += piece.length;
    if (this.#length < RUN) this.#text += piece;
    else this.#addToRun(piece);
    return this;
  }

  toString(): string {
    return this.#run ? this.#text + this.#run.join("") : this.#text;
  }

  #addToRun(piece: string): void {
    checkLength(this.#length);
    this.#run ??= [];
    if (this.#run.push(piece) < RUN) return;
    this.#text = this.toString();
    this.#run = undefined;
  }
}
