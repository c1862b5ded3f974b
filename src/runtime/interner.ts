import type { Column } from "./column.ts";

/** A `Map` holds at most 2^24 entries, so an interner starts another well before that. */
const MAP_CAPACITY = 2 ** 23;

/** Numbers distinct strings or bigints from 0, in the order that it meets them. */
export class Interner<T extends string | bigint> {
  /** A dictionary whose codes are this interner's numbers, so that its columns need no translation. */
  #adopted: readonly T[] | undefined;
  /** Both stay empty until a value has to be looked up. */
  #values: T[] = [];
  #maps: Map<T, number>[] = [];

  get size(): number {
    return this.#maps.length > 0 ? this.#values.length : (this.#adopted?.length ?? 0);
  }

  /** Whether the dictionary's codes are this interner's numbers. An empty interner makes that so. */
  adopts(dictionary: readonly T[]): boolean {
    if (this.#maps.length === 0) this.#adopted ??= dictionary;
    return this.#adopted === dictionary;
  }

  idOf(value: T): number {
    return this.#maps[0]?.get(value) ?? this.#findOrAdd(value);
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
    const maps = this.#maps;
    for (let i = 1; i < maps.length; i++) {
      const id = maps[i].get(value);
      if (id !== undefined) return id;
    }
    if (maps.length > 0 || !this.#adopted?.length) return this.#add(value);
    for (const known of this.#adopted) this.#add(known);
    return this.idOf(value);
  }

  #add(value: T): number {
    const id = this.#values.length;
    if (id % MAP_CAPACITY === 0) this.#maps.push(new Map());
    this.#maps[this.#maps.length - 1].set(value, id);
    this.#values.push(value);
    return id;
  }
}
