/** Emits the code that finds the current row's group, `g`. It packs keys just as `exec/aggregate/words.ts` does. */

import { canonicalDouble } from "../../columns/hash.ts";
import { BLOCK } from "../../columns/hash-table.ts";
import { type Code, code, join } from "../../core/code/code.ts";
import { hasBits, type PackedKey } from "../../exec/aggregate/packing.ts";
import type { KeyFacts, KeyPlan } from "../../exec/aggregate/program.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { outcomesOf } from "../../library/expr/nullability.ts";
import type { Emitter } from "../expression/emitter.ts";
import type { Val } from "../expression/value.ts";
import type { Passes } from "../loop/passes.ts";
import type { Rows } from "../operators/operator.ts";
import { internedKey, internInBlock } from "./interning.ts";
import { emitBlockProbe, emitProbe } from "./probes.ts";

/** A batch's plan for its keys, with what the sink was told of them. */
export interface LoopKeys extends KeyPlan {
  readonly facts: readonly KeyFacts[];
  /** For the keys that an earlier pass has interned, reads the next row's number. */
  readonly interned?: readonly ((() => Val) | undefined)[];
}

/** Writes what must come before the loop over the rows, and gives the function that declares `g` inside it. */
export function groupLookup(emitter: Emitter, rows: Rows, keys: readonly Expr[], plan: LoopKeys): () => void {
  const { writer } = emitter;
  const interned = keys.map((key, i) => internInBlock(emitter, rows, key, i));
  const emitKey = (): Code[] => emitWords(emitter, keys, { ...plan, interned });
  if (plan.packing.positions !== undefined) return () => writer.write(code`const g = ${emitKey()[0]};`);
  // Keys that can fail must stay in the main loop, to keep errors in order.
  const inBlocks =
    plan.large && rows.isRepeatable && writer.fanOut <= BLOCK && keys.every((key) => emitter.facts(key).safe);
  return inBlocks ? emitBlockProbe(writer, rows, plan, emitKey) : () => emitProbe(writer, emitKey());
}

/** For a split loop: packs the keys of all the live rows, and then finds their groups. Gives the group of the `j`th. */
export function emitGroups(emitter: Emitter, passes: Passes, keys: readonly Expr[], plan: LoopKeys): Code {
  const { writer } = emitter;
  const width = plan.packing.words;
  const word = (at: number): Code => code`packed[j * ${width} + ${at}]`;
  writer.write(code`const packed = new Int32Array(live * ${width});`);
  passes.run(
    plan.packing.keys.map((packed, i) => () => {
      const { digit, bits } = emitKey(emitter, keys[i], i, plan);
      if (digit) writer.write(code`${word(packed.word)} += ${digit};`);
      for (const [n, half] of bits.entries()) writer.write(code`${word(packed.bits + n)} = ${half};`);
    }),
  );
  writer.write(code`const places = frame.grouping.positionsOf({ words: packed, width: ${width}, length: live });`);
  return code`places[j]`;
}

/** What packing, hashing, comparing and storing one key add to a loop. */
const KEY_SIZE = 16;

function emitKey(emitter: Emitter, key: Expr, i: number, plan: LoopKeys): { digit: Code | undefined; bits: Code[] } {
  const packed = plan.packing.keys[i];
  emitter.grow(KEY_SIZE);
  const value =
    packed.encoding === "interned"
      ? (plan.interned?.[i]?.() ?? internedKey(emitter, key, i, plan.reusesCodes[i], plan.facts[i]))
      : emitter.value(key);
  const bits = hasBits(packed) ? emitBits(emitter, key, packed) : [];
  return { bits, digit: packed.word >= 0 ? digitOf(emitter, packed, i, value, key) : undefined };
}

function emitWords(emitter: Emitter, keys: readonly Expr[], plan: LoopKeys): Code[] {
  const { packing } = plan;
  const digits: Code[][] = Array.from({ length: packing.words }, () => []);
  const words: Code[] = [];
  packing.keys.forEach((packed, i) => {
    const { digit, bits } = emitKey(emitter, keys[i], i, plan);
    if (digit) digits[packed.word].push(digit);
    for (const [n, half] of bits.entries()) words[packed.bits + n] = half;
  });
  return digits.map((terms, word) => {
    const sum = code`(${join(terms, code` + `)}) | 0`;
    return words[word] ?? (packing.positions === undefined ? emitter.writer.const(code`word`, sum) : sum);
  });
}

/** The constants that a key chooses among, if that is all it does. */
export function constantsOf(key: Expr): readonly Expr[] | undefined {
  const outcomes = key.kind === "case" ? outcomesOf(key) : [key];
  return outcomes.every(({ kind }) => kind === "literal") ? outcomes : undefined;
}

function digitOf(emitter: Emitter, packed: PackedKey, i: number, { code: value, isNull }: Val, key: Expr): Code {
  const captured = (name: Code): Code =>
    emitter.writer.atBind(code`${name}${i}`, code`input.grouping.packing.keys[${i}].${name}`);
  const number = key.type.kind === "boolean" ? code`+${value}` : value;
  const offset = hasBits(packed) ? code`1` : code`${number} - ${captured(code`base`)}`;
  const digit = isNull ? code`(${isNull} ? 0 : ${offset})` : offset;
  return packed.scale > 1 ? code`Math.imul(${digit}, ${captured(code`scale`)})` : digit;
}

function emitBits(emitter: Emitter, key: Expr, { encoding }: PackedKey): [Code, Code] {
  const { writer } = emitter;
  const halves = writer.atBind(code`halves`, code`new Int32Array(2)`);
  const { isNull } = emitter.value(key);
  if (encoding === "double") {
    const cell = writer.atBind(code`double`, code`new Float64Array(${halves}.buffer)`);
    const value = code`${canonicalDouble}(${emitter.as(key, "number")})`;
    writer.write(code`${cell}[0] = ${isNull ? code`${isNull} ? 0 : ${value}` : value};`);
  } else {
    const cell = writer.atBind(code`int64`, code`new BigInt64Array(${halves}.buffer)`);
    if (isNull) writer.write(code`if (${isNull}) ${cell}[0] = 0n;`);
    writer.write(code`${isNull ? code`else ` : code``}${cell}[0] = ${emitter.as(key, "bigint")};`);
  }
  return [writer.const(code`word`, code`${halves}[0]`), writer.const(code`word`, code`${halves}[1]`)];
}
