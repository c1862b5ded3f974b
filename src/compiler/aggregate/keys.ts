/** Emits the code that finds the current row's group, `g`. It packs keys just as `runtime/grouping/words.ts` does. */

import { type Code, code, join, lines } from "../../code/code.ts";
import { apply, type Expr } from "../../expr/nodes.ts";
import { mixWord } from "../../runtime/grouping/hash-table.ts";
import { hasBits, type PackedKey } from "../../runtime/grouping/packing.ts";
import { canonicalDouble } from "../../runtime/grouping/words.ts";
import type { KeyPlan } from "../../runtime/sinks/layout.ts";
import { range } from "../../types/range.ts";
import { INT } from "../../types/types.ts";
import type { Emitter } from "../emitter.ts";
import type { Val } from "../value.ts";

export function emitGroup(emitter: Emitter, keys: readonly Expr[], { packing, adopted }: KeyPlan): void {
  const { writer } = emitter;
  const digits: Code[][] = Array.from({ length: packing.words }, () => []);
  const words: Code[] = [];
  packing.keys.forEach((packed, i) => {
    const value =
      packed.encoding === "interned" ? internedKey(emitter, keys[i], i, adopted[i]) : emitter.value(keys[i]);
    if (hasBits(packed)) [words[packed.bits], words[packed.bits + 1]] = emitBits(emitter, keys[i], packed);
    if (packed.word >= 0) digits[packed.word].push(digitOf(emitter, packed, i, value, keys[i]));
  });
  const wordOf = (terms: readonly Code[]): Code => code`(${join(terms, code` + `)}) | 0`;
  if (packing.positions !== undefined) {
    writer.write(code`const g = ${wordOf(digits[0])};`);
    return;
  }
  digits.forEach((terms, word) => {
    words[word] ??= writer.const(code`word`, wordOf(terms));
  });
  emitProbe(emitter, words);
}

/** The key's number in its interner. As an expression, it is computed once for each entry of a dictionary. */
function internedKey(emitter: Emitter, key: Expr, i: number, adopted: boolean): Val {
  const encoded = adopted && key.kind === "column" ? emitter.leaves.encoded(key.index) : undefined;
  if (encoded) return encoded;
  const interner = emitter.writer.declare(
    "prologue",
    `interner${i}`,
    code`interner${i}`,
    code`frame.grouping.interners[${i}]`,
  );
  const intern = {
    returns: INT,
    range: range(0, 2 ** 31 - 1),
    // Saying that it can fail keeps it from being run on the meaningless value of a null.
    fails: true,
    evaluate: () => null,
    emit: (value: Code) => code`${interner}.idOf(${value})`,
  };
  return emitter.value(apply("intern", intern, [key]));
}

function digitOf(emitter: Emitter, packed: PackedKey, i: number, { code: value, isNull }: Val, key: Expr): Code {
  const captured = (key: string, name: Code): Code =>
    emitter.writer.declare(
      "captured",
      `${key}${i}`,
      code`${name}${i}`,
      code`input.grouping.packing.keys[${i}].${name}`,
    );
  const number = key.type.kind === "boolean" ? code`+${value}` : value;
  const offset = hasBits(packed) ? code`1` : code`${number} - ${captured("base", code`base`)}`;
  const digit = isNull ? code`(${isNull} ? 0 : ${offset})` : offset;
  return packed.scale > 1 ? code`Math.imul(${digit}, ${captured("scale", code`scale`)})` : digit;
}

function emitBits(emitter: Emitter, key: Expr, { encoding }: PackedKey): [Code, Code] {
  const { writer } = emitter;
  const halves = writer.declare("captured", "halves", code`halves`, code`new Int32Array(2)`);
  const { isNull } = emitter.value(key);
  if (encoding === "double") {
    const cell = writer.declare("captured", "double", code`double`, code`new Float64Array(${halves}.buffer)`);
    const value = code`${canonicalDouble}(${emitter.as(key, "number")})`;
    writer.write(code`${cell}[0] = ${isNull ? code`${isNull} ? 0 : ${value}` : value};`);
  } else {
    const cell = writer.declare("captured", "int64", code`int64`, code`new BigInt64Array(${halves}.buffer)`);
    if (isNull) writer.write(code`if (${isNull}) ${cell}[0] = 0n;`);
    writer.write(code`${isNull ? code`else ` : code``}${cell}[0] = ${emitter.as(key, "bigint")};`);
  }
  return [writer.const(code`word`, code`${halves}[0]`), writer.const(code`word`, code`${halves}[1]`)];
}

function emitProbe({ writer }: Emitter, words: readonly Code[]): void {
  const stride = words.length + 1;
  writer.prologue.push(
    code`const { buckets, shift, seed } = frame.grouping.table;`,
    code`let groups = frame.grouping.table.count;`,
  );
  writer.epilogue.push(code`frame.grouping.table.count = groups;`);
  const hash = words.reduce((mixed, word) => code`${mixWord}(${mixed}, ${word})`, code`seed`);
  const differs = words.map((word, i) => code`buckets[at + ${i + 1}] !== ${word}`);
  writer.write(code`let at = Math.imul(${hash} >>> shift, ${stride});
    while (buckets[at] !== 0 && (${join(differs, code` || `)})) {
      at += ${stride};
      if (at === buckets.length) at = 0;
    }
    if (buckets[at] === 0) {
      buckets[at] = ++groups;
      ${lines(words.map((word, i) => code`buckets[at + ${i + 1}] = ${word};`))}
    }
    const g = buckets[at] - 1;`);
}
