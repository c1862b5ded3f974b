/** Seeded columns that are made only when a query reads them. */

import type { DictionaryColumn } from "../suite.ts";

/** Returns a uniform random number in [0, 1). */
export type Random = () => number;

/** Each column has its own stream of numbers, so its values do not depend on which others were made. */
export function lazyColumns<Columns>(makers: { [Name in keyof Columns]: (random: Random) => Columns[Name] }): Columns {
  const columns = {};
  for (const [seed, name] of (Object.keys(makers) as (keyof Columns)[]).entries()) {
    let column: unknown;
    Object.defineProperty(columns, name, { enumerable: true, get: () => (column ??= makers[name](xorshift(seed))) });
  }
  return columns as Columns;
}

/** Returns generators for columns of `rows` rows. Integers are truncated. */
export function columnGenerators(rows: number) {
  const fill = <T extends Int32Array | Float64Array>(array: T, next: (row: number) => number): T => {
    for (let row = 0; row < rows; row++) array[row] = next(row);
    return array;
  };
  const ints = (next: (row: number) => number) => fill(new Int32Array(rows), next);
  return {
    ints,
    doubles: (next: (row: number) => number) => fill(new Float64Array(rows), next),
    bigints(next: () => bigint): BigInt64Array {
      const array = new BigInt64Array(rows);
      for (let row = 0; row < rows; row++) array[row] = next();
      return array;
    },
    strings: (random: Random, count: number, text: (code: number) => string): DictionaryColumn => ({
      codes: ints(() => random() * count),
      // Parsing leaves flat strings, as reading a file would.
      dictionary: JSON.parse(JSON.stringify(Array.from({ length: count }, (_, code) => text(code)))),
    }),
  };
}

/** Identifiers of 63 random bits. */
export function randomIds(random: Random, count: number): BigInt64Array {
  const words = new Uint32Array(2 * count).map((_, i) => random() * 2 ** (i % 2 ? 31 : 32));
  return new BigInt64Array(words.buffer);
}

/** Draws a rank below `count` from an approximate Zipf distribution, in which frequency is inverse to rank. */
export const zipf = (random: Random, count: number): number => Math.floor(count ** random());

function xorshift(seed: number): Random {
  const state = Int32Array.of(123456789, 362436069, 521288629, 88675123).map((word) => Math.imul(word, 2 * seed + 1));
  const next = (): number => {
    const t = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ t ^ (t >>> 8);
    return (state[3] >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 32; i++) next();
  return next;
}
