import { countsToStarts } from "./counting-sort.ts";

/** The rows in the order of their words, the most significant first. It is stable, and goes from the lowest digit up. */
export function sortByWords(words: readonly Uint32Array[], length: number): Int32Array {
  const bits = length < 1 << 12 ? 8 : 11;
  const mask = (1 << bits) - 1;
  const starts = new Int32Array(mask + 1);
  let [rows, nextRows, keys, nextKeys] = Array.from({ length: 4 }, () => new Int32Array(length));
  for (let i = 0; i < length; i++) rows[i] = i;
  for (const word of words.toReversed()) {
    let varying = 0;
    for (let i = 0; i < length; i++) {
      keys[i] = word[rows[i]];
      varying |= keys[i] ^ keys[0];
    }
    for (let shift = 0; shift < 32; shift += bits) {
      if (((varying >>> shift) & mask) === 0) continue;
      distribute(keys, rows, nextKeys, nextRows, starts, shift);
      [rows, nextRows, keys, nextKeys] = [nextRows, rows, nextKeys, keys];
    }
  }
  return rows;
}

function distribute(
  keys: Int32Array,
  rows: Int32Array,
  nextKeys: Int32Array,
  nextRows: Int32Array,
  starts: Int32Array,
  shift: number,
): void {
  const mask = starts.length - 1;
  starts.fill(0);
  for (let i = 0; i < keys.length; i++) starts[(keys[i] >>> shift) & mask]++;
  countsToStarts(starts);
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(keys[i] >>> shift) & mask]++;
    nextKeys[to] = keys[i];
    nextRows[to] = rows[i];
  }
}
