/** Emits the code that turns a string key, or a very long number, into its number in an `Interner`. */

import { type Code, code, join } from "../../core/code/code.ts";
import { fitsInt32, range } from "../../core/types/range.ts";
import { INT } from "../../core/types/types.ts";
import { combinationsFor } from "../../exec/aggregate/combinations.ts";
import type { KeyFacts } from "../../exec/aggregate/program.ts";
import { MAX_CHUNK_ROWS } from "../../exec/loops/loop.ts";
import { apply, branchesOf, caseOf, type Expr, literal } from "../../library/expr/nodes.ts";
import type { Operation } from "../../library/expr/operation.ts";
import { MANY_COLUMNS, NO_COLUMN } from "../expression/analysis.ts";
import { byteRangeOf } from "../expression/bytes.ts";
import type { Emitter } from "../expression/emitter.ts";
import type { Val } from "../expression/value.ts";
import type { Rows } from "../operators/operator.ts";

/**
 * The number of key `i`. That is an expression like any other, so it is computed once for each entry of a dictionary,
 * and once for a constant.
 */
export function internedKey(emitter: Emitter, key: Expr, i: number, reusesCodes: boolean, { choices }: KeyFacts): Val {
  const encoded = reusesCodes && key.kind === "column" ? emitter.row.encoded(key.index) : undefined;
  if (encoded) return encoded;
  const intern = interning(internerOf(emitter, i));
  if (key.kind === "case" && choices !== undefined) {
    const { branches, otherwise } = branchesOf(key);
    const interned = branches.map(([when, value]): [Expr, Expr] => [when, intern(value)]);
    return emitter.value(caseOf(interned, intern(otherwise)));
  }
  const parts = partsOf(emitter, key);
  return parts ? emitCombined(emitter, intern(key), parts, i) : emitter.value(intern(key));
}

const internerOf = ({ writer }: Emitter, i: number): Code =>
  writer.atCall(code`interner${i}`, code`frame.grouping.interners[${i}]`);

/**
 * For a key that is held as UTF-8: writes a pass that numbers the keys of all the rows, so that its cache misses overlap.
 * The function that it gives takes the next row's number.
 */
export function internInBlock(emitter: Emitter, rows: Rows, key: Expr, i: number): (() => Val) | undefined {
  const { writer } = emitter;
  const range = byteRangeOf(key);
  if (!range || !rows.isRepeatable || !emitter.facts(key).safe || writer.fanOut > MAX_CHUNK_ROWS) return undefined;
  const [ids, ends] = [code`ids`, code`ends`].map((name) =>
    writer.atBind(code`${name}${i}`, code`new Int32Array(${MAX_CHUNK_ROWS})`),
  );
  const count = writer.let(code`strings`, code`0`);
  writer.techniques.add("strings are hashed as UTF-8, for a block of rows at a time");
  rows.produce(() => {
    const [start, end] = [emitter.value(range[1]), emitter.value(range[2])];
    writer.write(code`${ids}[${count}] = ${end.isNull ? code`${end.isNull} ? -1 : ` : code``}${start.code};`);
    writer.write(code`${ends}[${count}++] = ${end.code};`);
  });
  writer.write(code`${internerOf(emitter, i)}.idsOfBytes(${emitter.value(range[0]).code}, ${ids}, ${ends}, ${count});`);
  writer.write(code`${count} = 0;`);
  return () => {
    const id = writer.const(code`v`, code`${ids}[${count}++]`);
    return { code: id, isNull: emitter.facts(key).nullable ? writer.const(code`n`, code`${id} < 0`) : undefined };
  };
}

function interning(interner: Code): (expr: Expr) => Expr {
  const operation: Operation = {
    returns: INT,
    range: range(0, 2 ** 31 - 1),
    emit: (...args) => code`${interner}.${args.length > 1 ? code`idOfBytes` : code`idOf`}(${join(args)})`,
    evaluate() {
      throw new Error("Only generated code has an interner.");
    },
  };
  return (expr) =>
    expr.kind === "literal" && expr.value === null
      ? literal(null, INT)
      : apply("intern", operation, byteRangeOf(expr) ?? [expr]);
}

/** A key that is made of more than this has too many combinations to be worth remembering. */
const MOST_NODES = 64;

const isString = ({ type }: Expr): boolean => type.kind === "string";

/**
 * The strings and integers that decide a key which would otherwise be built for each row. None can fail, so they may be
 * computed even where the key would not come to them.
 */
function partsOf({ facts, row }: Emitter, key: Expr): Expr[] | undefined {
  const { pure, column } = facts(key);
  if (!isString(key) || !pure || (column >= 0 && row.encoded(column))) return undefined;
  const parts: Expr[] = [];
  const seen = new Set<Expr>();
  const divide = (expr: Expr): boolean => {
    const { column, safe, range: bounds } = facts(expr);
    if (column === NO_COLUMN || seen.has(expr)) return true;
    if (seen.add(expr).size > MOST_NODES) return false;
    if (isString(expr) && expr.kind === "call") {
      // A substring of one string is quick to make, and has fewer values than the whole.
      const isPiece = safe && column !== MANY_COLUMNS && isString(expr.args[0]);
      if (!isPiece) return expr.args.every(divide);
    }
    parts.push(expr);
    return safe && (isString(expr) || fitsInt32(expr.type, bounds));
  };
  return divide(key) && parts.length > 0 && parts[0] !== key ? parts : undefined;
}

/** Computes `number` only for the first row that has each combination of the parts. */
function emitCombined(emitter: Emitter, number: Expr, parts: readonly Expr[], i: number): Val {
  const { writer } = emitter;
  const known = writer.fresh(code`combinations`);
  const intern = interning(code`${known}.strings`);
  const orMinusOne = (expr: Expr): Code => {
    const { code: value, isNull } = emitter.value(expr);
    return isNull ? code`(${isNull} ? -1 : ${value})` : value;
  };
  const wordsOf = (part: Expr): Code[] => {
    if (isString(part)) return [orMinusOne(intern(part))];
    const { isNull } = emitter.value(part);
    return isNull ? [orMinusOne(part), code`+${isNull}`] : [orMinusOne(part)];
  };
  writer.techniques.add("a string key is built once for each combination of its parts");

  const position = writer.let(code`c`, code`-1`);
  emitter.block(code`if (${known}.open)`, () => {
    const words = parts.flatMap(wordsOf);
    writer.prologue.push(code`const ${known} = ${combinationsFor}(frame, ${i}, ${words.length});`);
    if (parts.length === 1 && isString(parts[0])) {
      writer.write(code`${position} = ${known}.at(${words[0]} + 1);`);
      return;
    }
    for (const [n, word] of words.entries()) writer.write(code`${known}.words[${n}] = ${word};`);
    writer.write(code`${position} = ${known}.find();`);
  });
  const value = writer.let(code`v`, code`${position} < 0 ? undefined : ${known}.keys[${position}]`);
  emitter.block(code`if (${value} === undefined)`, () => {
    writer.write(code`${value} = ${orMinusOne(number)};`);
    writer.write(code`if (${position} >= 0) ${known}.keys[${position}] = ${value};`);
  });
  return {
    code: value,
    isNull: emitter.facts(number).nullable ? writer.const(code`n`, code`${value} < 0`) : undefined,
  };
}
