/** Enough for every shape that one pipeline meets in practice, and a bound on a pipeline that meets more. */
const CAPACITY = 64;

/** Remembers what was generated for each key, and forgets the oldest when it is full. */
export class CodeCache<T> {
  readonly #entries = new Map<string, T>();

  get(key: string, generate: () => T): T {
    let entry = this.#entries.get(key);
    if (entry === undefined) {
      entry = generate();
      if (this.#entries.size === CAPACITY) this.#entries.delete(this.#entries.keys().next().value as string);
      this.#entries.set(key, entry);
    }
    return entry;
  }
}
