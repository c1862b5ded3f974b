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
  const differences = key.map((word, i) => code`${stored[i]} !== ${word}`);
  writer.write(code`const hash = ${hashOf(key)};
    let at = hash >>> (32 - bits);
    let g = (buckets[at] & mask) - 1;
    while (g >= 0 && (${join(differences, code` || `)})) {
      at = (at + 1) & mask;
      g = (buckets[at] & mask) - 1;
    }
    if (g < 0) {
      g = groups++;
      buckets[at] = (hash << bits) | groups;
      ${lines(key.map((word, i) => code`${stored[i]} = ${word};`))}
    }`);
}

/** For a table that has outgrown the cache: hands it the keys of a block of rows before any group is updated. */
export function emitBlockProbe(writer: Writer, rows: Rows, width: number, emitKey: () => readonly Code[]): () => void {
  const keys = writer.atBind(code`keys`, code`new Int32Array(${BLOCK * width})`);
  const found = writer.atBind(code`found`, code`new Int32Array(${BLOCK})`);
  const hashes = writer.atBind(code`hashes`, code`new Int32Array(${BLOCK})`);
  writer.atBind(code`seed`, code`input.grouping.table.seed`);
  writer.techniques.add("a large table is probed for a block of rows at a time");
  writer.limitChunk(BLOCK);
  writer.write(code`let packed = 0;`);
  rows.produce(() => {
    const key = emitKey();
    for (const [i, word] of key.entries()) writer.write(code`${keys}[packed * ${width} + ${i}] = ${word};`);
    writer.write(code`${hashes}[packed++] = ${hashOf(key)};`);
  });
  writer.write(code`frame.grouping.table.probeBlock(${keys}, ${hashes}, packed, ${found});`);
  writer.write(code`let taken = 0;`);
  return () => writer.write(code`const g = ${found}[taken++];`);
}
