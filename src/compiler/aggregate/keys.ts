/** Emits the code that finds the current row's group, `g`. It packs keys just as `runtime/grouping/words.ts` does. */

import { type Code, code, join } from "../../code/code.ts";
import { apply, branchesOf, caseOf, type Expr, literal } from "../../expr/nodes.ts";
import { outcomesOf } from "../../expr/nullability.ts";
import type { Operation } from "../../expr/operation.ts";

import { hasBits, type PackedKey } from "../../runtime/grouping/packing.ts";
import { canonicalDouble } from "../../runtime/grouping/words.ts";
import type { KeyFacts, KeyPlan } from "../../runtime/sinks/layout.ts";
import { range } from "../../types/range.ts";
import { INT } from "../../types/types.ts";
import type { Emitter } from "../emitter.ts";
import type { Val } from "../value.ts";
import { type BlockProbe, blockProbe, emitProbe } from "./probes.ts";

/** A batch's plan for its keys, with what the runtime was told of them. */
export interface LoopKeys extends KeyPlan {
  readonly facts: readonly KeyFacts[];
}

export function emitGroup(emitter: Emitter, keys: readonly Expr[], plan: LoopKeys): void {
  const words = emitWords(emitter, keys, plan);
  if (plan.packing.positions === undefined) emitProbe(emitter.writer, words);
  else emitter.writer.write(code`const g = ${words[0]};`);
}

/** For a large table. Keys that could fail must stay in the main pass, to keep errors in order. */
export function blockwise(emitter: Emitter, keys: readonly Expr[], plan: LoopKeys): BlockProbe | undefined {
  if (!plan.large || !keys.every((key) => emitter.facts(key).safe)) return undefined;
  return blockProbe(emitter.writer, plan.packing.words, () => emitWords(emitter, keys, plan));
}

function emitWords(emitter: Emitter, keys: readonly Expr[], { packing, adopted, facts }: LoopKeys): Code[] {
  const digits: Code[][] = Array.from({ length: packing.words }, () => []);
  const words: Code[] = [];
  packing.keys.forEach((packed, i) => {
    const value =
      packed.encoding === "interned" ? internedKey(emitter, keys[i], i, adopted[i], facts[i]) : emitter.value(keys[i]);
    if (hasBits(packed)) [words[packed.bits], words[packed.bits + 1]] = emitBits(emitter, keys[i], packed);
    if (packed.word >= 0) digits[packed.word].push(digitOf(emitter, packed, i, value, keys[i]));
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

/**
 * The key's number in its interner. That is an expression like any other, so it is computed once for each entry of a
 * dictionary, and once for a constant.
 */
function internedKey(emitter: Emitter, key: Expr, i: number, adopted: boolean, { choices }: KeyFacts): Val {
  const encoded = adopted && key.kind === "column" ? emitter.leaves.encoded(key.index) : undefined;
  if (encoded) return encoded;
  const interner = emitter.writer.declare(
    "prologue",
    `interner${i}`,
    code`interner${i}`,
    code`frame.grouping.interners[${i}]`,
  );
  const operation: Operation = {
    returns: INT,
    range: range(0, 2 ** 31 - 1),
    emit: (value) => code`${interner}.idOf(${value})`,
    evaluate() {
      throw new Error("Only generated code has an interner.");
    },
  };
  const intern = (expr: Expr): Expr =>
    expr.kind === "literal" && expr.value === null ? literal(null, INT) : apply("intern", operation, [expr]);
  if (key.kind !== "case" || choices === undefined) return emitter.value(intern(key));
  const { branches, otherwise } = branchesOf(key);
  return emitter.value(
    caseOf(
      branches.map(([when, value]) => [when, intern(value)]),
      intern(otherwise),
    ),
  );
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
