/** The two ways in which a loop finds a packed key's group, `g`, in a `HashTable`. */

import { mixWord } from "../../columns/hash.ts";
import { BLOCK } from "../../columns/hash-table.ts";
import { type Code, code, join, lines } from "../../core/code/code.ts";
import type { Writer } from "../loop/writer.ts";
import type { Rows } from "../operators/operator.ts";

const hashOf = (key: readonly Code[]): Code =>
  key.reduce((mixed, word) => code`${mixWord}(${mixed}, ${word})`, code`seed`);

/** Probes as `HashTable` does, for a table so small that comparing the keys costs no more than comparing hashes. */
export function emitProbe(writer: Writer, key: readonly Code[]): void {
  writer.prologue.push(
    code`const { buckets, words, bits, seed } = frame.grouping.table;`,
    code`const mask = buckets.length - 1;`,
    code`let groups = frame.grouping.table.count;`,
  );
  writer.epilogue.push(code`frame.grouping.table.count = groups;`);
  const stored = key.map((_, i) => code`words[g * ${key.length} + ${i}]`);
  writer.write(code`const hash = ${hashOf(key)};
    let at = hash >>> (32 - bits);
    let g = (buckets[at] & mask) - 1;
    while (g >= 0 && (${join(
      key.map((word, i) => code`${stored[i]} !== ${word}`),
      code` || `,
    )})) {
      at = (at + 1) & mask;
      g = (buckets[at] & mask) - 1;
    }
    if (g < 0) {
      g = groups++;
      buckets[at] = (hash << bits) | groups;
      ${lines(key.map((word, i) => code`${stored[i]} = ${word};`))}
    }`);
}

/**
 * For a table that has outgrown the cache: finds the groups of a block of rows before any is updated. Each step is a short
 * loop with no branch, so the processor has many cache misses under way at once. Only the keys that are not in their
 * first bucket are left for the table to probe for.
 */
export function emitBlockProbe(writer: Writer, rows: Rows, width: number, emitKey: () => readonly Code[]): () => void {
  const block = Math.max(BLOCK, writer.fanOut);
  const scratch = (key: string, name: Code, length: number): Code =>
    writer.declare("captured", key, name, code`new Int32Array(${length})`);
  const keys = scratch("keys", code`keys`, block * width);
  const hashes = scratch("hashes", code`hashes`, block);
  const found = scratch("found", code`found`, block);
  const missed = scratch("missed", code`missed`, block);
  const differences = Array.from(
    { length: width },
    (_, i) => code`(words[g * ${width} + ${i}] ^ ${keys}[k * ${width} + ${i}])`,
  );
  writer.techniques.add("a large table is probed for a block of rows at a time");
  writer.limitChunk(BLOCK);
  writer.prologue.push(code`const { table } = frame.grouping;
    const { buckets, words, bits, seed } = table;
    const mask = buckets.length - 1;`);
  writer.write(code`let packed = 0;`);
  rows.produce(() => {
    const key = emitKey();
    for (const [i, word] of key.entries()) writer.write(code`${keys}[packed * ${width} + ${i}] = ${word};`);
    writer.write(code`${hashes}[packed++] = ${hashOf(key)};`);
  });
  writer.write(code`for (let k = 0; k < packed; k++) ${found}[k] = buckets[${hashes}[k] >>> (32 - bits)];
        for (let k = 0; k < packed; k++) {
          const likely = +(${found}[k] !== 0) & +((${found}[k] & ~mask) === ${hashes}[k] << bits);
          const g = ((${found}[k] & mask) - 1) & (0 - likely);
          const difference = (likely ^ 1) | ${join(differences, code` | `)};
          ${found}[k] = g | ((difference | (0 - difference)) >> 31);
        }
        let misses = 0;
        for (let k = 0; k < packed; k++) {
          ${missed}[misses] = k;
          misses += ${found}[k] >>> 31;
        }
        for (let m = 0; m < misses; m++) {
          const k = ${missed}[m];
          ${found}[k] = table.probe(${keys}, k * ${width}, ${hashes}[k]);
        }
        let taken = 0;`);
  return () => writer.write(code`const g = ${found}[taken++];`);
}
