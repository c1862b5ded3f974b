import { countsToStarts } from "./counting-sort.ts";

/** The rows in the order of their words, the most significant first. It is stable. */
export function sortByWords(words: readonly Uint32Array[], length: number): Int32Array {
  const [rows, keys, ...spare] = Array.from({ length: 4 }, () => new Int32Array(length));
  for (let i = 0; i < length; i++) rows[i] = i;
  for (const word of words.toReversed()) {
    for (let i = 0; i < length; i++) keys[i] = word[rows[i]];
    sortPairs(keys, rows, spare);
  }
  return rows;
}

/** Sorts unsigned keys in place, from the lowest digit up, and moves the rows with them. It writes over two `spare` arrays. */
export function sortPairs(keys: Int32Array, rows: Int32Array, spare: readonly Int32Array[]): void {
  const { length } = keys;
  const bits = length < 1 << 12 ? 8 : 11;
  const starts = new Int32Array(1 << bits);
  let varying = 0;
  for (let i = 0; i < length; i++) varying |= keys[i] ^ keys[0];
  let [from, to] = [[keys, rows], spare.map((array) => array.subarray(0, length))];
  for (let shift = 0; shift < 32; shift += bits) {
    if (((varying >>> shift) & (starts.length - 1)) === 0) continue;
    distribute(from[0], from[1], to[0], to[1], starts, shift);
    [from, to] = [to, from];
  }
  if (from[0] === keys) return;
  keys.set(from[0]);
  rows.set(from[1]);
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
