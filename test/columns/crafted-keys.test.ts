/** Keys that are made to collide. The work is counted in buckets, so no test is timed. */

import { expect, test } from "vitest";
import { mixWord } from "../../src/columns/hash.ts";
import { HashTable } from "../../src/columns/hash-table.ts";
import { ValueMap } from "../../src/columns/value-map.ts";
import { onBothEngines } from "../support/engines.ts";
import { times } from "../support/lists.ts";

const BITS = 14;
const TOP = 1 << 31;

/** The difference in a second word that most often cancels a first word's top bit, which no seed can hide. */
function likeliestDifference() {
  const counts = new Map();
  for (let hash = 0; hash < 2 ** 14; hash++) {
    const difference = mixWord(hash, 0) ^ mixWord(hash, TOP);
    counts.set(difference, (counts.get(difference) ?? 0) + 1);
  }
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

const difference = likeliestDifference();
const colliding = [];
for (let word = 0; colliding.length < 2 ** BITS; word++) if (mixWord(0, word) >>> 24 === 0) colliding.push(word);

test.each([
  ["that differ only in their high bits", (n) => [n << (32 - BITS)]],
  ["that collide without the seed", (n) => [colliding[n]]],
  ["of two equal words", (n) => [n, n]],
  ["whose words add up to 0", (n) => [n, -n]],
  ["whose second word is the hash of the first", (n) => [n, mixWord(0, n)]],
  ["that differ only in each word's top bit", (n) => times(BITS, (bit) => (n >> bit) << 31)],
  [
    "whose differences cancel in pairs",
    (n) => times(BITS, (bit) => ((n >> bit) & 1 ? [TOP, difference] : [0, 0])).flat(),
  ],
])("keys %s fill no long run of buckets", (_, keyOf) => {
  const words = Int32Array.from(times(2 ** BITS, keyOf).flat());
  const width = words.length >> BITS;
  const table = new HashTable(width);
  table.insertAll({ words, width, length: 2 ** BITS });
  let [run, steps] = [0, 0];
  for (const bucket of table.buckets) {
    run = bucket === 0 ? 0 : run + 1;
    steps += run;
  }
  expect(table.count).toBe(2 ** BITS);
  expect(steps / table.count).toBeLessThan(20);
});

test("a ValueMap tells values apart as SQL does, as it grows", () => {
  const keys = [
    null,
    true,
    0,
    Number.NaN,
    "",
    ...times(500, (n) => [n + 1, `${n}`, BigInt(n + 1) << 70n, -BigInt(n)]).flat(),
  ];
  const map = new ValueMap();
  for (const [position, key] of keys.entries()) expect(map.obtain(key, () => position)).toBe(position);
  expect([...keys, -0].map((key) => map.obtain(key, () => -1))).toEqual([...keys.keys(), 2]);
});

onBothEngines("strings that V8 does not hash", ({ rows }) => {
  test("are grouped among short ones", () => {
    const keys = times(40, (n) => `${n}`.padStart(n % 2 ? 2 ** 14 : 2, "a")).sort();
    const grouped = rows("SELECT k, count(*) AS n FROM t GROUP BY k ORDER BY k", { k: [...keys, ...keys] });
    expect(grouped).toEqual(keys.map((k) => ({ k, n: 2n })));
  });
});
