/** Lookup of column, table and function names. An exact match wins; otherwise case is ignored. */

/** The form in which names are compared when case is ignored. */
export const foldName = (name: string): string => name.toLowerCase();

export const sameName = (a: string, b: string): boolean => foldName(a) === foldName(b);

/** The first item with exactly that name, or else the first in any case. For many lookups, use a `NameIndex`. */
export function findNamed<T extends { readonly name: string }>(items: readonly T[], name: string): T | undefined {
  const folded = foldName(name);
  return items.find((item) => item.name === name) ?? items.find((item) => foldName(item.name) === folded);
}

/** The positions of names in a list. Names are indexed on demand, so exact matches never pay for folding case. */
export class NameIndex {
  readonly #names: string[];
  readonly #exact = new Map<string, number>();
  readonly #folded = new Map<string, number[]>();
  #exactCount = 0;
  #foldedCount = 0;

  constructor(names: Iterable<string> = []) {
    this.#names = [...names];
  }

  /** Appends a name to the list. */
  add(name: string): void {
    this.#names.push(name);
  }

  /** The first position with exactly that name, or else the first in any case. */
  find(name: string): number | undefined {
    for (; this.#exactCount < this.#names.length; this.#exactCount++) {
      const next = this.#names[this.#exactCount];
      if (!this.#exact.has(next)) this.#exact.set(next, this.#exactCount);
    }
    return this.#exact.get(name) ?? this.matches(name)[0];
  }

  /** Every position with that name in any case, in order. */
  matches(name: string): readonly number[] {
    for (; this.#foldedCount < this.#names.length; this.#foldedCount++) {
      const key = foldName(this.#names[this.#foldedCount]);
      const positions = this.#folded.get(key);
      if (positions) positions.push(this.#foldedCount);
      else this.#folded.set(key, [this.#foldedCount]);
    }
    return this.#folded.get(foldName(name)) ?? [];
  }
}
