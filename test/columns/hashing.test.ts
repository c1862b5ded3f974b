/** The engines' hash tables, in the states that only many tables or many keys reach. Their seeds are random. */

import { describe, expect, test } from "vitest";
import { HashTable } from "../../src/columns/hash-table.ts";
import { ValueMap } from "../../src/columns/value-map.ts";
import { Choices } from "../differential/choices.ts";

/** Each makes a function that numbers doubles in the order that it meets them. */
const NUMBERINGS = {
  HashTable() {
    const table = new HashTable(2);
    return (keys) => table.insertAll({ words: new Int32Array(keys.buffer), width: 2, length: keys.length });
  },
  ValueMap() {
    const map = new ValueMap();
    let count = 0;
    return (keys) => Int32Array.from(keys, (key) => map.obtain(key, () => count++));
  },
};

const choices = Choices.fromSeed(1);
const distinctKeys = (length) => Float64Array.from({ length }, (_, i) => i + choices.below(2 ** 30) / 2 ** 30);
const misnumbered = (numbers) => numbers.findIndex((number, i) => number !== i);

describe.each(Object.entries(NUMBERINGS))("%s", (_, create) => {
  test("finds its keys after growing, also those that ran past the last bucket", () => {
    const keys = distinctKeys(64);
    for (let table = 0; table < 2000; table++) {
      const number = create();
      for (const length of [4, 8, 16, 32, 64, 64]) expect(misnumbered(number(keys.slice(0, length)))).toBe(-1);
    }
  });

  test("tells apart keys whose hashes are equal, as some 18 pairs of these are", () => {
    expect(misnumbered(create()(distinctKeys(400_000)))).toBe(-1);
  });
});
