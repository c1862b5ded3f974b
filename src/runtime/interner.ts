import type { Column } from "./column.ts";

/**
 * The first values are the keys of a bare object, which V8 looks up twice as fast as a `Map`'s, but which slows down
 * when it is very large. The rest go into maps, each well below the 2^24 entries that one can hold.
 */
const FIRST_CAPACITY = 2 ** 20;
const MAP_CAPACITY = 2 ** 23;

/** Numbers distinct strings, or distinct bigints, from 0 in the order that it meets them. */
export class Interner<T extends string | bigint> {
  /** A dictionary whose codes are this interner's numbers, so that its columns need no translation. */
  #adopted: readonly T[] | undefined;
  /** These stay empty until a value has to be looked up. */
  readonly #values: T[] = [];
  readonly #first: Record<string, number | undefined> = Object.create(null);
  readonly #rest: Map<T, number>[] = [];

  get size(): number {
    return this.#values.length || (this.#adopted?.length ?? 0);
  }

  /**
   * Whether the dictionary's codes are this interner's numbers. An empty interner makes that so, and so does one that
   * has only ever adopted dictionaries that this one extends.
   */
  adopts(dictionary: readonly T[]): boolean {
    const adopted = this.#adopted;
    if (adopted === dictionary) return true;
    if (this.#values.length > 0 || (adopted && !startsWith(dictionary, adopted))) return false;
    this.#adopted = dictionary;
    return true;
  }

  idOf(value: T): number {
    return this.#first[value as string] ?? this.#findOrAdd(value);
  }

  /** The number of each row's value, and 0 for a null. */
  idsOf({ values, nulls, dictionary }: Column, length: number): Int32Array {
    const ids = new Int32Array(length);
    if (dictionary && this.adopts(dictionary as readonly T[])) {
      ids.set((values as Int32Array).subarray(0, length));
      return ids;
    }
    const known = dictionary && new Int32Array(dictionary.length).fill(-1);
    for (let row = 0; row < length; row++) {
      const value = values[row];
      if (nulls?.[row]) continue;
      if (!known) ids[row] = this.idOf((typeof value === "number" ? BigInt(value) : value) as T);
      else {
        const code = value as number;
        if (known[code] < 0) known[code] = this.idOf(dictionary[code] as T);
        ids[row] = known[code];
      }
    }
    return ids;
  }

  /** The values by number, in a list that will not change. */
  snapshot(): readonly T[] {
    return this.#adopted?.length === this.size ? this.#adopted : this.#values.slice();
  }

  #findOrAdd(value: T): number {
    for (const map of this.#rest) {
      const id = map.get(value);
      if (id !== undefined) return id;
    }
    if (this.#values.length > 0 || !this.#adopted?.length) return this.#add(value);
    for (const known of this.#adopted) this.#add(known);
    return this.idOf(value);
  }

  #add(value: T): number {
    const id = this.#values.push(value) - 1;
    if (id < FIRST_CAPACITY) this.#first[value as string] = id;
    else {
      if ((id - FIRST_CAPACITY) % MAP_CAPACITY === 0) this.#rest.push(new Map());
      this.#rest[this.#rest.length - 1].set(value, id);
    }
    return id;
  }
}

function startsWith<T>(list: readonly T[], prefix: readonly T[]): boolean {
  for (let i = 0; i < prefix.length; i++) if (list[i] !== prefix[i]) return false;
  return true;
}
